import { errorAt } from "../base/errors.js";
import { LruCache } from "../base/lru-cache.js";
import { didYouMean } from "../base/text/suggest.js";
import type { Environment, FunctionLibrary } from "../runtime/xpath/library.js";
import type { Value } from "../runtime/xpath/values.js";
import { newExecution } from "../runtime/xslt/execution.js";
import { Run } from "../runtime/xslt/run.js";
import { DocumentOrder } from "../xml/document-order.js";
import { NamespaceScope } from "../xml/names.js";
import { Tree, type TreeNode } from "../xml/tree.js";
import { focusOn } from "../xpath/codegen/context.js";
import { parseExpression } from "../xpath/parser.js";
import type { StaticContext } from "../xpath/step-parser.js";
import type { Variable } from "../xpath/syntax.js";
import { closedHost } from "./closed-host.js";
import { StyleCompiler } from "./codegen/compiler.js";
import { generationOf, newUnit } from "./codegen/declarations.js";
import { resolveFunction } from "./codegen/functions/function-table.js";
import type { Unit } from "./codegen/unit.js";
import { emptyStylesheet, type Key, type Stylesheet } from "./model.js";
import { parsePattern } from "./read/pattern-parser.js";
import { Scope } from "./read/scope.js";

export interface QueryOptions {
  variables: ReadonlyMap<string, Value>;
  namespaces: Record<string, string>;
  /** What `xsl:key` would declare. An index is built once for each document. */
  keys?: Record<string, { match: string; use: string }>;
  library: FunctionLibrary;
  environment: Environment;
}

// Queries with the same keys share one stylesheet, and with it the indexes.
const stylesheets = new LruCache<Stylesheet>({ max: 64 });
const queries = new LruCache<{ stylesheet: Stylesheet; unit: Unit }>({
  max: 512,
  maxSize: 1 << 22,
  sizeOf: (_, key): number => key.length,
});

/** Evaluates an XPath 1.0 expression outside a stylesheet. */
export function evaluateQuery(expression: string, start: TreeNode, options: QueryOptions): Value {
  const { variables, namespaces, keys, environment } = options;
  const declarations = JSON.stringify([namespaces, keys]);
  const stylesheet = stylesheets.get(declarations) ?? declare(options);
  stylesheets.set(declarations, stylesheet);
  const id = JSON.stringify([expression, ...variables.keys(), declarations]);
  let query = queries.get(id);
  if (query?.stylesheet !== stylesheet) {
    query = { stylesheet, unit: compileQuery(expression, stylesheet, options) };
    queries.set(id, query);
  }
  // A query from an extension function keeps to the order of the transform that called it.
  const outer = DocumentOrder.current;
  const execution = newExecution(stylesheet, closedHost(environment, "outside a stylesheet"), start, {}, outer);
  const { documents } = execution;
  const values = [...variables.values()].map((value) => documents.admit(value));
  const evaluate = query.unit.linkDirect();
  return documents.order.during(() => evaluate(new Run(execution, []), 0, start.tree, start.node, ...values) as Value);
}

/** An expression stands in for a module of one line, so that errors can point into it. */
export function moduleOf(name: string, text: string): TreeNode {
  const tree = new Tree({ url: "", name, text });
  tree.offsets = [0];
  return { tree, node: 0 };
}

function contextIn({ tree }: TreeNode, scope: Scope, namespaces: Record<string, string>): StaticContext {
  return scope.context(new NamespaceScope(null, new Map(Object.entries(namespaces))), false, (reason, index) => {
    throw errorAt("stylesheet", reason, tree.source, index);
  });
}

function declare({ keys = {}, namespaces, library }: QueryOptions): Stylesheet {
  const stylesheet = emptyStylesheet([], library);
  const scope = new Scope(stylesheet, resolveFunction);
  for (const [name, { match, use }] of Object.entries(keys)) {
    const at = moduleOf(`keys.${name}.use`, use);
    const pattern = parsePattern(match, contextIn(moduleOf(`keys.${name}.match`, match), scope, namespaces));
    const key: Key = {
      name,
      parts: [{ at, match: pattern, use: parseExpression(use, contextIn(at, scope, namespaces)) }],
    };
    stylesheet.keys.set(name, key);
  }
  return stylesheet;
}

function compileQuery(source: string, stylesheet: Stylesheet, { variables, namespaces }: QueryOptions): Unit {
  const at = moduleOf("expression", source);
  const locals = [...variables.keys()].map((name): Variable => ({ name, type: "any", isGlobal: false }));
  const context = contextIn(at, new Scope(stylesheet, resolveFunction, locals), namespaces);
  const expression = parseExpression(source, {
    ...context,
    variable: (name, written): Variable | string =>
      locals.find((local) => local.name === name) ??
      `There is no variable $${written}.${didYouMean(name, variables.keys()) || ' Pass it in "variables".'}`,
  });
  const names = locals.map((_, index) => `local${index}`);
  return newUnit(
    generationOf(stylesheet),
    { at, label: "", title: "select expression", parameters: ["tree", "node", ...names] },
    (state) => {
      for (const [index, local] of locals.entries()) state.variables.set(local, { as: "any", code: names[index] });
      state.code.line(`return ${new StyleCompiler(state, focusOn({ tree: "tree", node: "node" })).value(expression)};`);
    },
  );
}
