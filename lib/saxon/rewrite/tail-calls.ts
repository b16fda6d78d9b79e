import { instructionName } from "../../stylesheet/elements.js";
import { type ElementEdit, escapeOnOneLine } from "../../stylesheet/numbered-markup.js";
import { isWhiteSpace } from "../../xml/strip-space.js";
import { ATTRIBUTE, ELEMENT, TEXT, type Tree } from "../../xml/tree.js";

const ROUND = "xml-transform-round";
const CONTEXT = "xml-transform-context";
const USES_FOCUS = /\b(?:position|last)\s*[(#]/;

function childrenNamed(tree: Tree, parent: number, name: string): number[] {
  return tree.children(parent).filter((child) => instructionName(tree, child) === name);
}

function namesOf(tree: Tree, elements: readonly number[]): string {
  return elements
    .map((element) => tree.attributeValue(element, "name"))
    .sort()
    .join();
}

function tailInstructions(tree: Tree, parent: number): number[] {
  const last = tree
    .children(parent)
    .findLast(
      (child) => tree.kinds[child] === ELEMENT || (tree.kinds[child] === TEXT && !isWhiteSpace(tree.value(child))),
    );
  if (last === undefined) return [];
  const name = instructionName(tree, last);
  if (name === "if") return tailInstructions(tree, last);
  return name === "choose" ? tree.children(last).flatMap((branch) => tailInstructions(tree, branch)) : [last];
}

/** A loop has its own position and no current template rule, and cannot pass tunnel parameters. */
function behavesAsLoop(tree: Tree, template: number, calls: readonly number[]): boolean {
  for (let node = template + 1; node < tree.ends[template]; node++) {
    const kind = tree.kinds[node];
    if ((kind === ATTRIBUTE || kind === TEXT) && USES_FOCUS.test(tree.value(node))) return false;
    if (kind === ATTRIBUTE && ["tunnel", "use-attribute-sets", "use-when", "space"].includes(tree.name(node).local))
      return false;
    if (
      ["call-template", "apply-imports", "next-match", "evaluate"].includes(instructionName(tree, node)) &&
      !calls.includes(node)
    )
      return false;
  }
  return true;
}

/**
 * saxon-js's free compiler makes every call use stack. This turns a named template that ends by calling itself into an
 * `xsl:iterate`, where that cannot change its result. A round that makes no such call leaves the counter behind, which
 * ends the loop.
 */
export function loopFor(tree: Tree, template: number): Map<number, ElementEdit> {
  const name = tree.attributeValue(template, "name");
  const params = childrenNamed(tree, template, "param");
  const calls = tailInstructions(tree, template).filter(
    (call) =>
      instructionName(tree, call) === "call-template" &&
      tree.attributeValue(call, "name") === name &&
      namesOf(tree, childrenNamed(tree, call, "with-param")) === namesOf(tree, params),
  );
  const hasOwnScopes = [...params, ...calls].some((element) => tree.scope(element) !== tree.scope(template));
  if (params.length === 0 || calls.length === 0 || hasOwnScopes || !behavesAsLoop(tree, template, calls))
    return new Map();

  const xsl = tree.name(template).qname.slice(0, -"template".length);
  const loopParams = params.map((param) => {
    const [own, type] = ["name", "as"].map((attribute) =>
      escapeOnOneLine(tree.attributeValue(param, attribute)?.trim() ?? ""),
    );
    return `<${xsl}param name="${own}" select="$${own}"${type === "" ? "" : ` as="${type}"`}/>`;
  });
  const opening =
    `<${xsl}variable name="${CONTEXT}" as="item()"><${xsl}try select="."><${xsl}catch select="0"/></${xsl}try></${xsl}variable>` +
    `<${xsl}iterate select="(1 to 2000000000) ! $${CONTEXT}">${loopParams.join("")}<${xsl}param name="${ROUND}" select="1"/>` +
    `<${xsl}choose><${xsl}when test="position() ne $${ROUND}"><${xsl}break/></${xsl}when><${xsl}otherwise>`;
  const nextRound = {
    name: `${xsl}next-iteration`,
    last: `<${xsl}with-param name="${ROUND}" select="$${ROUND} + 1"/>`,
  };
  return new Map<number, ElementEdit>([
    [params[params.length - 1], { after: opening }],
    [template, { last: `</${xsl}otherwise></${xsl}choose></${xsl}iterate>` }],
    ...calls.map((call): [number, ElementEdit] => [call, nextRound]),
  ]);
}
