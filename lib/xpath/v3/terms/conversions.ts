import { NO_TREE } from "../../../runtime/xpath/node-set.js";
import { checkCount, noneAtAll, onlyOnPath, tooMany } from "../../../runtime/xpath/v3/operators/counts.js";
import {
  checked,
  convert,
  isPromoted,
  promote,
  promoteToDouble,
  type Role,
} from "../../../runtime/xpath/v3/types/conversion.js";
import {
  ANY_ATOM,
  allowsCountOf,
  atomicTypeOf,
  exactly,
  type ItemType,
  isItemSubtype,
  isOne,
  isSubtype,
  many,
  ONE_DOUBLE,
  type SequenceType,
} from "../../../runtime/xpath/v3/types/sequence-type.js";
import {
  atomize,
  atomizeNode,
  effectiveBoolean,
  hasStringType,
  stringOf,
} from "../../../runtime/xpath/v3/values/accessors.js";
import {
  type AtomicType,
  DOUBLE,
  INTEGER,
  NUMERIC,
  STRING,
  UNTYPED,
} from "../../../runtime/xpath/v3/values/atomic-types.js";
import { atomicToString, numberOf, textToDouble } from "../../../runtime/xpath/v3/values/casts.js";
import { EMPTY, itemAtPosition } from "../../../runtime/xpath/v3/values/items.js";
import { doubleToString, parseDouble, toDouble } from "../../../runtime/xpath/v3/values/numbers.js";
import type { CodeWriter } from "../../codegen/code-writer.js";
import { type Compiler, definitionOf } from "../../codegen/context.js";
import { stringValueCode } from "../../codegen/conversions.js";
import { nodeOperand, withoutRepeats } from "../../codegen/streams.js";
import { bareHoldingOf, boxed, gather, type Held, itemHeld, pinned, type Visit } from "./held.js";
import { booleanTerm, stringTerm } from "./primaries.js";
import { eachItem, isStreamed, operandOf, sequenceCode, type Term, term } from "./term.js";

/** One item for each item of `source`. */
export function mapped(source: Term, item: ItemType, convertItem: (code: CodeWriter, item: Held) => Held): Term {
  const sequence = { ...source.sequence, item };
  const isDirect = isOne(sequence) && source.type !== "node-set";
  return term({
    sequence,
    parts: [source],
    operand:
      isDirect || (isOne(sequence) && !isStreamed(source)) ? (c) => convertItem(c.code, single(c, source)) : undefined,
    each: (c, visit) => eachItem(c, source, (held) => visit(pinned(c.code, convertItem(c.code, held)))),
  });
}

/** The item of a term that has exactly one. */
function single(c: Compiler, source: Term): Held {
  const held = operandOf(c, source);
  if (held.as === "node") return nodeOperand(held);
  return held.as === "list" || held.as === "set" ? itemHeld(c.code, boxed(c.code, held), source.sequence.item) : held;
}

export function atomized(source: Term): Term {
  const { item } = source.sequence;
  if (item.is === "atomic" || item.is === "none") return source;
  if (item.is !== "node") {
    return term({
      sequence: many(ANY_ATOM),
      parts: [source],
      operand: (c) => ({ as: "any", code: c.code.apply(atomize, sequenceCode(c, source)) }),
    });
  }
  const { kind } = item.test;
  if (kind === undefined) {
    return mapped(source, ANY_ATOM, (code, node) => ({
      as: "any",
      code: node.as === "node" ? code.apply(atomizeNode, node.tree, node.node) : code.apply(atomize, boxed(code, node)),
    }));
  }
  const atomic = hasStringType(kind) ? undefined : UNTYPED;
  return mapped(source, exactly(atomic ?? STRING), (code, node) => ({
    as: "string",
    atomic,
    code: itemText(code, node),
  }));
}

/** Code for `fn:string` of one item. */
export function itemText(code: CodeWriter, item: Held): string {
  if (item.as === "string" || item.as === "text") return item.code;
  if (item.as === "node") return stringValueCode(item);
  if (item.as === "number" && item.atomic !== INTEGER) return code.apply(doubleToString, item.code);
  return item.as === "any" ? code.apply(stringOf, item.code) : code.apply(atomicToString, boxed(code, item));
}

/** Code for a number or an untyped value as a double. */
export function itemNumber(code: CodeWriter, item: Held): string {
  if (item.as === "number") return item.code;
  return item.as === "string" ? code.apply(textToDouble, item.code) : code.apply(toDouble, boxed(code, item));
}

/** Code for something of the only item, or for `absent` if there is none. */
export function ofOnlyItem(c: Compiler, source: Term, absent: string, write: (item: Held) => string): string {
  if (!source.sequence.mayBeEmpty) return write(single(c, source));
  const result = c.code.variable(absent);
  eachItem(c, source, (item) => c.code.line(`${result} = ${write(item)};`));
  return result;
}

/** `fn:string` of at most one item. */
export function textOf(source: Term): Term {
  return source.type === "string"
    ? source
    : stringTerm([source], (c) => ofOnlyItem(c, source, '""', (item) => itemText(c.code, item)));
}

/** `fn:number` of at most one atomic value. */
export function numberOfAtom(source: Term): Term {
  const write = (code: CodeWriter, item: Held): string => {
    if (item.as === "number") return item.code;
    return item.as === "string"
      ? `(${code.apply(parseDouble, item.code)} ?? NaN)`
      : code.apply(numberOf, boxed(code, item));
  };
  return term({
    sequence: ONE_DOUBLE,
    parts: [source],
    operand: (c) => ({ as: "number", code: ofOnlyItem(c, source, "NaN", (item) => write(c.code, item)) }),
  });
}

export function firstItem(source: Term): Term {
  if (!source.sequence.mayBeMany) return source;
  const sequence = { ...source.sequence, mayBeMany: false };
  const firsts = source.members?.map(firstItem);
  if (firsts !== undefined) {
    // `(a, b)[1]` evaluates `b` only if `a` is empty.
    const tryEach = (c: Compiler, visit: Visit): void =>
      c.code.exitable((exit) => {
        for (const first of firsts)
          eachItem(c, first, (item) => {
            visit(item);
            c.code.line(exit);
          });
      });
    return term({ sequence, parts: firsts, operand: (c) => gather(c.code, sequence, (visit) => tryEach(c, visit)) });
  }
  if (source.type !== "node-set" && !isStreamed(source)) {
    return term({
      sequence,
      parts: [source],
      operand: (c) => ({ as: "any", code: c.code.apply(itemAtPosition, sequenceCode(c, source), "1") }),
    });
  }
  return term({
    sequence,
    parts: [source],
    each: (c, visit) =>
      c.code.exitable((exit) =>
        eachItem(c, source, (item) => {
          visit(item);
          c.code.line(exit);
        }),
      ),
  });
}

export function exists(source: Term): Term {
  return booleanTerm([source], (c) => {
    const { code } = c;
    if (source.type === "node-set") return c.boolean(source);
    if (!isStreamed(source)) return `(${code.hold(sequenceCode(c, source))} !== ${code.use(EMPTY)})`;
    const found = code.variable("false", "found");
    code.exitable((exit) => eachItem(c, source, () => code.line(`${found} = true; ${exit}`)));
    return found;
  });
}

/** The effective boolean value. */
export function truthOf(source: Term): Term {
  if (source.type === "boolean") return source;
  const { item, mayBeMany } = source.sequence;
  if (item.is === "node") return exists(source);
  const truth = booleanTerm([source], (c) => {
    if (mayBeMany || bareHoldingOf(item) === undefined) return c.code.apply(effectiveBoolean, sequenceCode(c, source));
    return ofOnlyItem(c, source, "false", (held) => `!!${(held as { code: string }).code}`);
  });
  return { ...truth, comparison: definitionOf(source)?.comparison } as Term;
}

/** Checks the number of items, and nothing else. `wanted` is also what an error names. */
function counted(source: Term, wanted: SequenceType, role: Role): Term {
  const given = source.sequence;
  if (allowsCountOf(wanted, given)) return source;
  const sequence = {
    item: given.item,
    mayBeEmpty: given.mayBeEmpty && wanted.mayBeEmpty,
    mayBeMany: given.mayBeMany && wanted.mayBeMany,
  };
  const refuse = (code: CodeWriter, why: typeof tooMany): string =>
    `${code.apply(why, code.use(wanted), code.use(role))};`;
  const operand = (c: Compiler): Held => {
    const { code } = c;
    if (source.type !== "node-set" || sequence.mayBeMany) {
      const value = code.hold(sequenceCode(c, source));
      const isWrong = [
        !wanted.mayBeEmpty && `${value} === ${code.use(EMPTY)}`,
        !wanted.mayBeMany && given.mayBeMany && `typeof ${value} === "object"`,
      ];
      code.line(
        `if (${isWrong.filter(Boolean).join(" || ")}) ${code.apply(checkCount, value, code.use(wanted), code.use(role))};`,
      );
      return { as: "any", code: value };
    }
    const stream = withoutRepeats(code, c.nodes(source));
    if (stream.named !== undefined) {
      const node = code.constant(code.apply(onlyOnPath, ...stream.named, code.use(wanted), code.use(role)), "only");
      return nodeOperand({ tree: stream.named[0], node, kind: stream.kind }, wanted.mayBeEmpty);
    }
    const tree = stream.tree ?? code.variable(code.use(NO_TREE), "tree");
    const only = code.variable("-1", "only");
    stream.each((found) => {
      if (!stream.single) code.line(`if (${only} >= 0) ${refuse(code, tooMany)}`);
      code.line(`${only} = ${found.node};${stream.tree === null ? ` ${tree} = ${found.tree};` : ""}`);
    });
    if (!wanted.mayBeEmpty) code.line(`if (${only} < 0) ${refuse(code, noneAtAll)}`);
    return nodeOperand({ tree, node: only, kind: stream.kind }, wanted.mayBeEmpty);
  };
  return term({ sequence, parts: [source], isOrdered: source.type === "node-set", operand });
}

/** Casts items that are known to have a type that is promoted to `target`. */
function promoted(source: Term, target: AtomicType, role: Role): Term {
  const type = target.members?.[0] ?? target;
  return mapped(source, exactly(type), (code, item) => {
    if (type === STRING) return { as: "string", code: itemText(code, item) };
    if (type === DOUBLE && item.as === "string")
      return { as: "number", code: code.apply(promoteToDouble, item.code, code.use(role)) };
    if (type === DOUBLE) return { as: "number", code: itemNumber(code, item) };
    return itemHeld(code, code.apply(promote, boxed(code, item), code.use(type), code.use(role)), exactly(type));
  });
}

/** Leaves the work to a function that looks at the value. */
function atRunTime(source: Term, wanted: SequenceType, role: Role, apply: typeof convert): Term {
  const given = source.sequence;
  const keepsCount = wanted.item.is !== "atomic" || given.item.is === "atomic" || given.item.is === "node";
  const sequence = keepsCount
    ? {
        item: wanted.item,
        mayBeEmpty: given.mayBeEmpty && wanted.mayBeEmpty,
        mayBeMany: given.mayBeMany && wanted.mayBeMany,
      }
    : wanted;
  return term({
    sequence,
    parts: [source],
    isOrdered: source.type === "node-set",
    operand: (c) => ({
      as: "any",
      code: c.code.constant(c.code.apply(apply, sequenceCode(c, source), c.code.use(wanted), c.code.use(role))),
    }),
  });
}

/** `treat as`: the value must have the type as it is. */
export function treated(source: Term, wanted: SequenceType, role: Role): Term {
  return isItemSubtype(source.sequence.item, wanted.item)
    ? counted(source, wanted, role)
    : atRunTime(source, wanted, role, checked);
}

/** The function conversion rules, section 3.1.5.2. */
export function converted(source: Term, wanted: SequenceType, role: Role): Term {
  const { item } = wanted;
  const given = source.sequence.item;
  if (item.is === "function" && item.parameters !== undefined) return atRunTime(source, wanted, role, convert);
  if (item.is !== "atomic" || given.is === "none") return treated(source, wanted, role);
  if (given.is !== "node" && given.is !== "atomic") return atRunTime(source, wanted, role, convert);
  // A node gives one value, so the nodes can be counted before any string is made.
  const atoms = atomized(counted(source, wanted, role));
  const type = atomicTypeOf(atoms.sequence) as AtomicType;
  if (type.derivesFrom(item.type)) return atoms;
  if (given.is === "node" && item.type === STRING) return promoted(atoms, STRING, role);
  return isPromoted(type, item.type) ? promoted(atoms, item.type, role) : atRunTime(atoms, wanted, role, convert);
}

/** The same, after what XPath 1.0 compatibility mode does first. */
export function convertedCompatibly(source: Term, wanted: SequenceType, role: Role): Term {
  if (wanted.mayBeMany || isSubtype(source.sequence, wanted)) return converted(source, wanted, role);
  const first = firstItem(source);
  const type = atomicTypeOf(wanted);
  if (type === STRING) return textOf(first);
  return type === DOUBLE || type === NUMERIC
    ? numberOfAtom(firstItem(atomized(first)))
    : converted(first, wanted, role);
}
