// This folder says what type a value has, and converts a value to the type that is asked for.
// Sequence types (XPath 3.1, section 2.5): those that a stylesheet writes, and those that the compiler infers.
import type { NodeTest } from "../../nodes.js";
import {
  ANY_ATOMIC,
  type AtomicType,
  BOOLEAN,
  DOUBLE,
  INTEGER,
  isNumericType,
  NUMERIC,
  STRING,
  UNTYPED,
} from "../values/atomic-types.js";

export type ItemType =
  | { readonly is: "item" }
  /** What no item is: the items of an empty sequence, or of an expression that always fails. */
  | { readonly is: "none" }
  /** `isExact` says that the values have this very type, and none derived from it. */
  | { readonly is: "atomic"; readonly type: AtomicType; readonly isExact: boolean }
  /** `element` is the test in `document-node(element(…))`. */
  | { readonly is: "node"; readonly test: NodeTest; readonly element?: ItemType }
  | { readonly is: "function"; readonly parameters?: readonly SequenceType[]; readonly result?: SequenceType }
  | { readonly is: "map"; readonly key?: AtomicType; readonly value?: SequenceType }
  | { readonly is: "array"; readonly member?: SequenceType };

export interface SequenceType {
  readonly item: ItemType;
  readonly mayBeEmpty: boolean;
  readonly mayBeMany: boolean;
}

export function one(item: ItemType): SequenceType {
  return { item, mayBeEmpty: false, mayBeMany: false };
}

export function optional(item: ItemType): SequenceType {
  return { item, mayBeEmpty: true, mayBeMany: false };
}

export function many(item: ItemType): SequenceType {
  return { item, mayBeEmpty: true, mayBeMany: true };
}

export function atomicType(type: AtomicType): ItemType {
  return { is: "atomic", type, isExact: type === BOOLEAN || type === DOUBLE || type === UNTYPED };
}

export function exactly(type: AtomicType): ItemType {
  return { is: "atomic", type, isExact: type.family !== "abstract" };
}

export function nodeType(test: NodeTest = {}): ItemType {
  return { is: "node", test };
}

export const ANY_ITEM: ItemType = { is: "item" };
export const NO_ITEM: ItemType = { is: "none" };
export const ANY_NODE: ItemType = nodeType();
export const ANY_ATOM: ItemType = atomicType(ANY_ATOMIC);
export const ANY_ITEMS: SequenceType = many(ANY_ITEM);
export const NO_ITEMS: SequenceType = optional(NO_ITEM);
export const ONE_STRING: SequenceType = one(exactly(STRING));
export const ONE_BOOLEAN: SequenceType = one(exactly(BOOLEAN));
export const ONE_INTEGER: SequenceType = one(exactly(INTEGER));
export const ONE_DOUBLE: SequenceType = one(exactly(DOUBLE));

export function isOne({ mayBeEmpty, mayBeMany }: SequenceType): boolean {
  return !mayBeEmpty && !mayBeMany;
}

/** The type that all the items derive from, if they are atomic. */
export function atomicTypeOf({ item }: SequenceType): AtomicType | undefined {
  return item.is === "atomic" ? item.type : undefined;
}

export function isNumbers(type: SequenceType): boolean {
  return atomicTypeOf(type)?.derivesFrom(NUMERIC) === true;
}

function isWithinTest(inner: NodeTest, outer: NodeTest): boolean {
  return (
    (outer.kind ?? inner.kind) === inner.kind &&
    (outer.uri ?? inner.uri) === inner.uri &&
    (outer.local ?? inner.local) === inner.local
  );
}

/** A map or an array is also a function of one argument. */
function signatureOf(type: ItemType): { parameters?: readonly SequenceType[]; result?: SequenceType } | undefined {
  if (type.is === "map")
    return { parameters: [one(ANY_ATOM)], result: { ...(type.value ?? ANY_ITEMS), mayBeEmpty: true } };
  if (type.is === "array") return { parameters: [one(atomicType(INTEGER))], result: type.member ?? ANY_ITEMS };
  return type.is === "function" ? type : undefined;
}

/** Section 2.5.6.2. */
export function isItemSubtype(inner: ItemType, outer: ItemType): boolean {
  if (outer.is === "item" || inner.is === "none") return true;
  switch (outer.is) {
    case "atomic":
      return inner.is === "atomic" && inner.type.derivesFrom(outer.type);
    case "node":
      if (inner.is !== "node" || !isWithinTest(inner.test, outer.test)) return false;
      return (
        outer.element === undefined || (inner.element !== undefined && isItemSubtype(inner.element, outer.element))
      );
    case "map":
      return (
        inner.is === "map" &&
        (inner.key ?? ANY_ATOMIC).derivesFrom(outer.key ?? ANY_ATOMIC) &&
        isSubtype(inner.value ?? ANY_ITEMS, outer.value ?? ANY_ITEMS)
      );
    case "array":
      return inner.is === "array" && isSubtype(inner.member ?? ANY_ITEMS, outer.member ?? ANY_ITEMS);
    case "function": {
      const signature = signatureOf(inner);
      if (signature === undefined || outer.parameters === undefined) return signature !== undefined;
      const { parameters, result = ANY_ITEMS } = signature;
      if (parameters?.length !== outer.parameters.length || !isSubtype(result, outer.result ?? ANY_ITEMS)) return false;
      return outer.parameters.every((parameter, index) => isSubtype(parameter, parameters[index]));
    }
    default:
      return false;
  }
}

export function allowsCountOf(outer: SequenceType, inner: SequenceType): boolean {
  return (outer.mayBeEmpty || !inner.mayBeEmpty) && (outer.mayBeMany || !inner.mayBeMany);
}

export function isSubtype(inner: SequenceType, outer: SequenceType): boolean {
  return allowsCountOf(outer, inner) && isItemSubtype(inner.item, outer.item);
}

/** A type that covers the items of both. */
export function commonItemType(left: ItemType, right: ItemType): ItemType {
  if (left.is === "none" || right.is === "none") return left.is === "none" ? right : left;
  if (left.is === "atomic" && right.is === "atomic") {
    if (left.type === right.type) return left.isExact ? right : left;
    let { type } = left;
    while (!right.type.derivesFrom(type)) type = type.parent ?? ANY_ATOMIC;
    return atomicType(type === ANY_ATOMIC && isNumericType(left.type) && isNumericType(right.type) ? NUMERIC : type);
  }
  if (left.is === "node" && right.is === "node")
    return nodeType(left.test.kind === right.test.kind ? { kind: left.test.kind } : {});
  return left.is === right.is && (left.is === "map" || left.is === "array") ? { is: left.is } : ANY_ITEM;
}

/** The type of a value that has one of the two. */
export function eitherType(left: SequenceType, right: SequenceType): SequenceType {
  return {
    item: commonItemType(left.item, right.item),
    mayBeEmpty: left.mayBeEmpty || right.mayBeEmpty,
    mayBeMany: left.mayBeMany || right.mayBeMany,
  };
}

/** The type of evaluating `inner` once for each item of `outer`. */
export function repeatedType(outer: SequenceType, inner: SequenceType): SequenceType {
  return {
    item: inner.item,
    mayBeEmpty: outer.mayBeEmpty || inner.mayBeEmpty,
    mayBeMany: outer.mayBeMany || inner.mayBeMany,
  };
}

/** In the order of the tree's kind numbers. */
export const KIND_NAMES: readonly string[] = [
  "element",
  "text",
  "comment",
  "processing-instruction",
  "document-node",
  "attribute",
  "namespace-node",
];

function describeItemType(item: ItemType): string {
  switch (item.is) {
    case "atomic":
      return item.type.name;
    case "node":
      return `${KIND_NAMES[item.test.kind ?? -1] ?? "node"}(${item.element ? describeItemType(item.element) : (item.test.local ?? "")})`;
    case "map":
      return `map(${item.key === undefined ? "*" : `${item.key.name}, ${describeType(item.value ?? ANY_ITEMS)}`})`;
    case "array":
      return `array(${item.member === undefined ? "*" : describeType(item.member)})`;
    case "function":
      return `function(${item.parameters?.map(describeType).join(", ") ?? "*"})${item.result ? ` as ${describeType(item.result)}` : ""}`;
    default:
      return item.is === "item" ? "item()" : "empty-sequence()";
  }
}

/** As XPath writes it. */
export function describeType({ item, mayBeEmpty, mayBeMany }: SequenceType): string {
  const occurrence = mayBeMany ? (mayBeEmpty ? "*" : "+") : mayBeEmpty ? "?" : "";
  return describeItemType(item) + (item.is === "none" ? "" : occurrence);
}
