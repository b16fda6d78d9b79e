// The functions that the compiler writes out in place, because they need the focus or can work on a loop.

import { Translator } from "../../../runtime/xpath/translator.js";
import { countBetween } from "../../../runtime/xpath/v3/operators/arithmetic.js";
import {
  ANY_ATOM,
  atomicType,
  atomicTypeOf,
  NO_ITEM,
  ONE_INTEGER,
  one,
  optional,
  type SequenceType,
} from "../../../runtime/xpath/v3/types/sequence-type.js";
import { add } from "../../../runtime/xpath/v3/values/arithmetic.js";
import { DECIMAL, DOUBLE, INTEGER, NUMERIC, UNTYPED } from "../../../runtime/xpath/v3/values/atomic-types.js";
import { countOf, double } from "../../../runtime/xpath/v3/values/items.js";
import { noContext } from "../../../runtime/xpath/v3/values/nodes.js";
import { NO_NAMESPACES } from "../../../xml/names.js";
import { type Compiler, definitionOf } from "../../codegen/context.js";
import { CORE_FUNCTIONS } from "../../functions.js";
import type { Signature } from "../../syntax.js";
import { parseSignatureType } from "../parser/types.js";
import { areOfType, endsCode } from "./arithmetic.js";
import { preceded } from "./control.js";
import {
  atomized,
  exists,
  firstItem,
  itemNumber,
  itemText,
  numberOfAtom,
  ofOnlyItem,
  textOf,
  truthOf,
} from "./conversions.js";
import type { Callee, CallSite } from "./function-items.js";
import { boxed, type Held, nodeOf } from "./held.js";
import { contextArgument } from "./library-calls.js";
import { booleanTerm, constant, contextTerm, stringTerm } from "./primaries.js";
import { eachItem, isStreamed, retyped, sequenceCode, shared, type Term, term } from "./term.js";

/** A call of XPath 1.0's function, which its optimisations recognise. */
function coreCall(local: string, args: readonly Term[]): Term {
  const signature = CORE_FUNCTIONS.get(local) as Signature;
  const needs = args.reduce((all, argument) => all | argument.needs, signature.needs);
  return shared(
    { is: "call", type: "number", needs, name: local, uri: "", local, signature, args, namespaces: NO_NAMESPACES },
    ONE_INTEGER,
  );
}

function ofFocus(local: "position" | "last", { focus }: CallSite): Term {
  if (focus === undefined) return contextTerm(focus);
  const check = ({ code, focus: held }: Compiler): void =>
    code.line(`if (${held.tree} === undefined) ${code.apply(noContext)};`);
  return focus.mayBeAbsent ? preceded([], check, coreCall(local, [])) : coreCall(local, []);
}

function count(source: Term): Term {
  if (source.type === "node-set") return coreCall("count", [source]);
  const ends = definitionOf(source)?.ends;
  if (ends !== undefined) {
    const between = (c: Compiler): Held => ({ as: "any", code: c.code.apply(countBetween, ...endsCode(c, ends)) });
    return term({ sequence: ONE_INTEGER, parts: [source], operand: between });
  }
  const operand = (c: Compiler): Held => {
    if (!isStreamed(source)) return { as: "number", code: c.code.apply(countOf, sequenceCode(c, source)) };
    const total = c.code.variable("0", "count");
    eachItem(c, source, () => c.code.line(`${total}++;`));
    return { as: "number", code: total };
  };
  return term({ sequence: ONE_INTEGER, parts: [source], isSmall: true, operand });
}

/** Adds as it goes, where the values are known to be numbers. The sum of none is the integer 0. */
export function streamedSum(source: Term): Term | undefined {
  const type = atomicTypeOf(source.sequence);
  const asDoubles = type === DOUBLE || type === UNTYPED;
  if (!asDoubles && !areOfType(NUMERIC, source)) return undefined;
  const operand = (c: Compiler): Held => {
    const { code } = c;
    const total = code.variable("undefined", "sum");
    eachItem(c, source, (item) => {
      const next = code.hold(asDoubles ? itemNumber(code, item) : boxed(code, item));
      code.line(
        `${total} = ${total} === undefined ? ${next} : ${asDoubles ? `${total} + ${next}` : code.apply(add, total, next)};`,
      );
    });
    return { as: "any", code: `(${total} === undefined ? 0 : ${asDoubles ? code.apply(double, total) : total})` };
  };
  return term({
    sequence: one(atomicType([INTEGER, DECIMAL].find((known) => areOfType(known, source)) ?? NUMERIC)),
    parts: [source],
    operand,
  });
}

/** `concat()` and `||`, of atomic values. */
export function concatenation(parts: readonly Term[]): Term {
  const texts = parts.map(textOf);
  return stringTerm(texts, (c) => `run.bounded(${texts.map((text) => c.string(text)).join(" + ")})`);
}

/** Atomic values as one string. */
export function joined(source: Term, separator: Term): Term {
  // A separator that is not used may still have the wrong type.
  if (!source.sequence.mayBeMany && separator.constant !== undefined) return textOf(source);
  return stringTerm([source, separator], (c) => {
    const { code } = c;
    const between = code.hold(c.string(separator));
    const text = code.variable("undefined", "text");
    eachItem(c, source, (item) => {
      const next = code.hold(itemText(code, item));
      code.line(`${text} = ${text} === undefined ? ${next} : run.bounded(${text} + ${between} + ${next});`);
    });
    return `(${text} ?? "")`;
  });
}

function nameOf(part: "qname" | "local"): (node: Term) => Term {
  return (node) =>
    stringTerm([node], (c) =>
      ofOnlyItem(c, node, '""', (item) => {
        const found = nodeOf(c.code, item);
        return `${found.tree}.name(${found.node}).${part}`;
      }),
    );
}

function not(source: Term): Term {
  return booleanTerm([source], (c) => `!${c.boolean(source)}`);
}

function translate(...given: Term[]): Term {
  const args = given.map(textOf);
  return stringTerm(
    args,
    (c) => `${c.code.use(new Translator())}.translate(${args.map((argument) => c.string(argument)).join(", ")})`,
  );
}

interface Intrinsic {
  readonly parameters: readonly string[];
  readonly result: string;
  /** Without an argument, it takes the context item. */
  readonly defaultsToContext?: boolean;
  call(args: readonly Term[], site: CallSite): Term;
}

function unary(
  parameter: string,
  result: string,
  make: (argument: Term) => Term,
  defaultsToContext: boolean = false,
): Intrinsic {
  return { parameters: [parameter], result, defaultsToContext, call: ([argument]) => make(argument) };
}

const INTRINSICS: ReadonlyMap<string, Intrinsic> = new Map(
  Object.entries<Intrinsic>({
    position: { parameters: [], result: "xs:integer", call: (_, site) => ofFocus("position", site) },
    last: { parameters: [], result: "xs:integer", call: (_, site) => ofFocus("last", site) },
    true: { parameters: [], result: "xs:boolean", call: () => constant(true) },
    false: { parameters: [], result: "xs:boolean", call: () => constant(false) },
    boolean: unary("item()*", "xs:boolean", truthOf),
    not: unary("item()*", "xs:boolean", (value) => not(truthOf(value))),
    exists: unary("item()*", "xs:boolean", exists),
    empty: unary("item()*", "xs:boolean", (value) => not(exists(value))),
    count: unary("item()*", "xs:integer", count),
    head: unary("item()*", "item()?", firstItem),
    data: unary("item()*", "xs:anyAtomicType*", atomized, true),
    string: unary("item()?", "xs:string", textOf, true),
    number: unary("xs:anyAtomicType?", "xs:double", numberOfAtom, true),
    name: unary("node()?", "xs:string", nameOf("qname"), true),
    "local-name": unary("node()?", "xs:string", nameOf("local"), true),
    translate: {
      parameters: ["xs:string?", "xs:string", "xs:string"],
      result: "xs:string",
      call: (args) => translate(...args),
    },
  }),
);

export const INTRINSIC_NAMES: readonly string[] = [...INTRINSICS.keys(), "concat", "string-join"];

/** `concat#N` becomes a JavaScript function with N parameters, which all take room on the stack. */
export const MOST_ARGUMENTS = 10_000;

export function intrinsicCallee(local: string, arity: number): Callee | undefined {
  if (local === "concat" && arity >= 2 && arity <= MOST_ARGUMENTS) {
    return {
      parameters: new Array<SequenceType>(arity).fill(optional(ANY_ATOM)),
      result: parseSignatureType("xs:string"),
      call: concatenation,
    };
  }
  if (local === "string-join" && (arity === 1 || arity === 2)) {
    const parameters = ["xs:anyAtomicType*", "xs:string"].slice(0, arity).map(parseSignatureType);
    return {
      parameters,
      result: parseSignatureType("xs:string"),
      call: ([values, separator = constant("")]) => joined(values, textOf(separator)),
    };
  }
  const intrinsic = INTRINSICS.get(local);
  if (intrinsic === undefined) return undefined;
  const parameters = intrinsic.parameters.map(parseSignatureType);
  const result = parseSignatureType(intrinsic.result);
  if (arity === parameters.length) return { parameters, result, call: intrinsic.call };
  if (arity > 0 || !intrinsic.defaultsToContext) return undefined;
  return {
    parameters: [],
    result,
    call: (_, site) => intrinsic.call([contextArgument(parameters[0], site, local)], site),
  };
}

/** These give items of their first argument. */
const SELECTORS: ReadonlySet<string> = new Set(
  "reverse subsequence remove tail unordered distinct-values zero-or-one one-or-more exactly-one filter sort trace innermost outermost".split(
    " ",
  ),
);
const ROUNDERS: ReadonlySet<string> = new Set("abs floor ceiling round round-half-to-even".split(" "));

/** A call of a library function, with what its arguments tell of its result. */
export function refinedCall(local: string, call: Term, args: readonly Term[]): Term {
  const [first] = args;
  if (local === "error") return retyped(call, one(NO_ITEM));
  if (local === "sum" && args.length === 1) return streamedSum(first) ?? call;
  if (SELECTORS.has(local) && first.sequence.item.is !== "none") {
    const mayBeMany = first.sequence.mayBeMany && !local.endsWith("-one");
    return retyped(call, {
      item: first.sequence.item,
      mayBeEmpty: local !== "exactly-one" && local !== "one-or-more",
      mayBeMany,
    });
  }
  const type = ROUNDERS.has(local) ? [INTEGER, DECIMAL, DOUBLE].find((known) => areOfType(known, first)) : undefined;
  return type === undefined ? call : retyped(call, { ...first.sequence, item: atomicType(type) });
}
