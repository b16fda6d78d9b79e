import { elementsById, isInLanguage } from "../runtime/xpath/nodes.js";
import { parseNumber } from "../runtime/xpath/numbers.js";
import {
  contains,
  normalizeSpace,
  stringLength,
  substring,
  substringAfter,
  substringBefore,
  substringFrom,
} from "../runtime/xpath/strings.js";
import { Translator } from "../runtime/xpath/translator.js";
import { ELEMENT } from "../xml/tree.js";
import type { Compiler, FunctionDefinition, Operand } from "./codegen/context.js";
import { ofFirstNode, stringValueCode } from "./codegen/conversions.js";
import { inOrder, sizeOf, store, withoutRepeats } from "./codegen/streams.js";
import { type Expression, NEEDS_NODE, NEEDS_POSITION, NEEDS_SIZE, NEEDS_TREE, type Signature } from "./syntax.js";

type Scalar = "string" | "number" | "boolean";

/** A function with a scalar result. `arity` is the number of arguments, or its range. */
export function scalarFunction<C extends Compiler>(
  returns: Scalar,
  arity: number | [least: number, most: number],
  write: (compiler: C, ...args: Expression[]) => string,
  traits: Partial<Signature> = {},
): FunctionDefinition<C> {
  const [least, most] = typeof arity === "number" ? [arity, arity] : arity;
  return {
    least,
    most,
    returns,
    needs: 0,
    defaultsToContext: least === 0 && most === 1,
    ...traits,
    compile: ({ args }, compiler): Operand => ({ as: returns, code: write(compiler, ...args) }),
  };
}

function onStrings(returns: Scalar, helper: (...texts: string[]) => unknown): FunctionDefinition {
  return scalarFunction(returns, helper.length === 1 ? [0, 1] : helper.length, (c, ...args) =>
    c.code.apply(helper, ...args.map((arg) => c.string(arg))),
  );
}

function nameFunction(part: "qname" | "local" | "uri"): FunctionDefinition {
  const write = (c: Compiler, nodes: Expression): string =>
    ofFirstNode(c.code, c.nodes(nodes), ({ tree, node }) => `${tree}.name(${node}).${part}`);
  return scalarFunction("string", [0, 1], write, { nodeSets: [0] });
}

function rounding(method: "floor" | "ceil" | "round"): FunctionDefinition {
  return scalarFunction("number", 1, (c, value) => `Math.${method}(${c.number(value)})`);
}

function count(c: Compiler, nodes: Expression): string {
  const stream = withoutRepeats(c.code, c.nodes(nodes));
  if (stream.stored ?? stream.whole) return sizeOf(store(c.code, stream));
  const total = c.code.variable("0", "count");
  stream.each(() => c.code.line(`${total}++;`));
  return total;
}

/** Adds in document order, on which the rounding of the result depends. */
function sum(c: Compiler, nodes: Expression): string {
  const stream = inOrder(c.code, c.nodes(nodes));
  const total = c.code.variable("0", "sum");
  stream.each((node) => c.code.line(`${total} += ${c.code.apply(parseNumber, stringValueCode(node))};`));
  return total;
}

function compileSubstring(c: Compiler, text: Expression, start: Expression, length?: Expression): string {
  if (length === undefined) return c.code.apply(substringFrom, c.string(text), c.number(start));
  return c.code.apply(substring, c.string(text), c.number(start), c.number(length));
}

const id: FunctionDefinition = {
  least: 1,
  most: 1,
  returns: "node-set",
  needs: NEEDS_TREE,
  compile({ args }, c): Operand {
    const { tree } = c.focus;
    const nodes = c.code.constant(c.code.apply(elementsById, tree, c.value(args[0])), "nodes");
    return { as: "list", tree, nodes, kind: ELEMENT, disjoint: false };
  },
};

/** The core function library, section 4 of XPath 1.0. */
export const CORE_FUNCTIONS: ReadonlyMap<string, FunctionDefinition> = new Map(
  Object.entries<FunctionDefinition>({
    last: scalarFunction("number", 0, (c) => c.focus.size, { needs: NEEDS_SIZE }),
    position: scalarFunction("number", 0, (c) => c.focus.position, { needs: NEEDS_POSITION }),
    count: scalarFunction("number", 1, count, { nodeSets: [0] }),
    id,
    "local-name": nameFunction("local"),
    "namespace-uri": nameFunction("uri"),
    name: nameFunction("qname"),

    string: scalarFunction("string", [0, 1], (c, value) => c.string(value)),
    concat: scalarFunction(
      "string",
      [2, Number.POSITIVE_INFINITY],
      (c, ...parts) => `run.bounded(${parts.map((part) => c.string(part)).join(" + ")})`,
    ),
    "starts-with": scalarFunction("boolean", 2, (c, text, start) => `${c.string(text)}.startsWith(${c.string(start)})`),
    contains: onStrings("boolean", contains),
    "substring-before": onStrings("string", substringBefore),
    "substring-after": onStrings("string", substringAfter),
    substring: scalarFunction("string", [2, 3], compileSubstring),
    "string-length": onStrings("number", stringLength),
    "normalize-space": onStrings("string", normalizeSpace),
    translate: scalarFunction(
      "string",
      3,
      (c, ...args) => `${c.code.use(new Translator())}.translate(${args.map((arg) => c.string(arg)).join(", ")})`,
    ),

    boolean: scalarFunction("boolean", 1, (c, value) => c.boolean(value)),
    not: scalarFunction("boolean", 1, (c, value) => `!${c.boolean(value)}`),
    true: scalarFunction("boolean", 0, () => "true"),
    false: scalarFunction("boolean", 0, () => "false"),
    lang: scalarFunction(
      "boolean",
      1,
      (c, language) => c.code.apply(isInLanguage, c.focus.tree, c.focus.node, c.string(language)),
      { needs: NEEDS_NODE },
    ),

    number: scalarFunction("number", [0, 1], (c, value) => c.number(value)),
    sum: scalarFunction("number", 1, sum, { nodeSets: [0] }),
    floor: rounding("floor"),
    ceiling: rounding("ceil"),
    round: rounding("round"),
  }),
);
