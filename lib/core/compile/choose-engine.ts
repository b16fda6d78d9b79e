import { MSXSL_NAMESPACE, XSLT_NAMESPACE } from "../../runtime/namespaces.js";
import { instructionName } from "../../stylesheet/elements.js";
import { tokensOf } from "../../xml/characters.js";
import { ATTRIBUTE, ELEMENT, TEXT, type Tree } from "../../xml/tree.js";
import { functionNamespacesIn } from "../../xpath/v3/parser/called-namespaces.js";

/** The attributes of XSLT's elements that hold an expression or a pattern. Any other may be a value template. */
const EXPRESSION_ATTRIBUTES: readonly string[] =
  tokensOf(`select test match use count from value key xpath use-when group-by
  group-adjacent group-starting-with group-ending-with context-item initial-value for-each-item for-each-source with-params`);

/** The namespaces of the functions that an attribute or a text names, beyond the default one. */
function namespacesCalled(tree: Tree, node: number): string[] {
  const parent = tree.parents[node];
  const isExpression = instructionName(tree, parent) !== "" && EXPRESSION_ATTRIBUTES.includes(tree.name(node).expanded);
  return functionNamespacesIn(tree.value(node), tree.scope(parent), !isExpression);
}

export function declaresNamespace({ scopes }: Tree, uri: string): boolean {
  return scopes.some(({ declared }) => [...declared.values()].includes(uri));
}

/** Declaring the namespace is not using it: Visual Studio puts it into every new stylesheet. */
function usesMsxsl(tree: Tree): boolean {
  if (!declaresNamespace(tree, MSXSL_NAMESPACE)) return false;
  for (let node = 1; node < tree.size; node++) {
    if (tree.kinds[node] === ELEMENT && tree.name(node).uri === MSXSL_NAMESPACE) return true;
    if (tree.kinds[node] === ATTRIBUTE && namespacesCalled(tree, node).includes(MSXSL_NAMESPACE)) return true;
  }
  return false;
}

/** Whether a run may be noticed other than by its result: through a message, a file, or a call of an extension. */
export function mayHaveEffects(tree: Tree): boolean {
  for (let node = 1; node < tree.size; node++) {
    if (["message", "result-document"].includes(instructionName(tree, node))) return true;
    const isValue = tree.kinds[node] === ATTRIBUTE || tree.kinds[node] === TEXT;
    if (isValue && namespacesCalled(tree, node).length > 0) return true;
  }
  return false;
}

/** Whether `engine: "auto"` takes a stylesheet for XSLT 2.0 or 3.0. */
export function declaresV3(main: Tree): boolean {
  const root = main.documentElement();
  const version = main.attributeValue(
    root,
    main.name(root).uri === XSLT_NAMESPACE ? "version" : `{${XSLT_NAMESPACE}}version`,
  );
  return Number(version) >= 2 && !usesMsxsl(main);
}

export function topLevelParameters(module: Tree): number[] {
  const root = module.documentElement();
  return module
    .children(root)
    .filter((child) => module.kinds[child] === ELEMENT && module.name(child).expanded === `{${XSLT_NAMESPACE}}param`);
}
