import { locationAt, placeError } from "../../base/errors.js";
import { LruCache } from "../../base/lru-cache.js";
import type { MaybePromise } from "../../base/pending.js";
import { XSLT_NAMESPACE } from "../../runtime/namespaces.js";
import type { FunctionLibrary } from "../../runtime/xpath/library.js";
import { ARRAY_NAMESPACE, FUNCTION_NAMESPACE, MAP_NAMESPACE, MATH_NAMESPACE } from "../../runtime/xpath/v3/context.js";
import { ANY_NODE } from "../../runtime/xpath/v3/types/sequence-type.js";
import { SCHEMA_NAMESPACE } from "../../runtime/xpath/v3/values/atomic-types.js";
import { fail, showingCodes, xpathError } from "../../runtime/xpath/v3/values/errors.js";
import type { Sequence } from "../../runtime/xpath/v3/values/items.js";
import type { Value } from "../../runtime/xpath/values.js";
import { runToEnd } from "../../runtime/xslt/execute.js";
import { newExecution } from "../../runtime/xslt/execution.js";
import type { ReadingHost } from "../../runtime/xslt/host.js";
import { fromParameter } from "../../runtime/xslt/v3/host-values.js";
import { Run3 } from "../../runtime/xslt/v3/run.js";
import { NamespaceScope, QName } from "../../xml/names.js";
import { ELEMENT, Tree, type TreeNode } from "../../xml/tree.js";
import { parseExpression } from "../../xpath/v3/parser/parser.js";
import type { Unit } from "../codegen/unit.js";
import { programSettingsOf } from "./entry.js";
import { expressionUnit, givenVariable } from "./instructions/evaluate.js";
import { newScope } from "./load-stylesheet.js";
import type { Stylesheet3 } from "./model.js";
import { Element } from "./read/element.js";
import { generationOf3 } from "./rules.js";

export interface Query3 {
  readonly variables: ReadonlyMap<string, Value>;
  readonly namespaces: Readonly<Record<string, string>>;
  readonly library: FunctionLibrary;
}

const USUAL_PREFIXES: Readonly<Record<string, string>> = {
  xs: SCHEMA_NAMESPACE,
  fn: FUNCTION_NAMESPACE,
  math: MATH_NAMESPACE,
  map: MAP_NAMESPACE,
  array: ARRAY_NAMESPACE,
};

const queries = new LruCache<{ stylesheet: Stylesheet3; unit: Unit }>({
  max: 512,
  maxSize: 1 << 22,
  sizeOf: (_, key): number => key.length,
});

/** An expression stands in for a module of one element, so that it has a place and a static context. */
function elementFor(source: string, url: string, namespaces: Readonly<Record<string, string>>): Element {
  const tree = new Tree({ url, name: "expression", text: source });
  const scope =
    tree.scopes.push(new NamespaceScope(null, new Map(Object.entries({ ...USUAL_PREFIXES, ...namespaces })))) - 1;
  const node = tree.append(ELEMENT, tree.addName(ELEMENT, new QName("evaluate", XSLT_NAMESPACE)), 0, 2, scope);
  tree.close(0);
  tree.offsets = [0, 0];
  const element = new Element(tree, node, { variables: new Map(), isUsed: () => true, shadowValue: () => "" });
  element.settings = { ...element.settings, elementNamespace: namespaces[""] ?? "" };
  return element;
}

function compileQuery(
  source: string,
  url: string,
  { variables, namespaces, library }: Query3,
): { stylesheet: Stylesheet3; unit: Unit } {
  const at = elementFor(source, url, namespaces);
  const scope = [...variables.keys()].reduce(
    (outer, name, index) => outer.withValue(name, givenVariable(index)),
    newScope([at.tree], library, false).focusedOn(ANY_NODE),
  );
  const value = parseExpression(source, {
    ...scope.surroundings(at, undefined),
    fail(code, reason, index): never {
      throw placeError(xpathError(code, reason, { code: "stylesheet" }), locationAt(at.tree.source, index));
    },
  });
  return {
    stylesheet: scope.stylesheet,
    unit: expressionUnit(generationOf3(scope.stylesheet), at, "select expression", value),
  };
}

/** Evaluates an XPath 3.1 expression outside a stylesheet. Its references start from the node's document. */
export function evaluateQuery3(
  source: string,
  start: TreeNode,
  query: Query3,
  hostFor: (needsWatchdog: boolean) => ReadingHost,
): MaybePromise<Sequence> {
  const { url } = start.tree.source;
  const id = JSON.stringify([source, url, query.namespaces, ...query.variables.keys()]);
  const { stylesheet, unit } = queries.get(id) ?? compileQuery(source, url, query);
  queries.set(id, { stylesheet, unit });
  const host = hostFor(stylesheet.needsWatchdog);
  const settings = programSettingsOf(stylesheet);
  const execution = { ...newExecution(settings, host, start), settings, host, hasContext: true };
  const values = [...query.variables.values()].map((value) => fromParameter(execution.documents.admit(value)));
  const noSink = (): never => fail("XTDE1480", "An expression has no result document.");
  return showingCodes(() =>
    host.functions.guard(() =>
      runToEnd(execution, () => ({
        entry: unit,
        run: new Run3(execution, [], noSink),
        args: [start.tree, start.node, 1, 1, values],
        result: (value) => value as Sequence,
      })),
    ),
  );
}
