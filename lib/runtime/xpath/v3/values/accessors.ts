// What every operator asks of its operands: sections 2.4.2 and 2.4.3 of XPath 3.1.
import { excerpt } from "../../../../base/errors.js";
import { ATTRIBUTE, COMMENT, ELEMENT, NAMESPACE, PROCESSING_INSTRUCTION, type Tree } from "../../../../xml/tree.js";
import { NodeSet } from "../../node-set.js";
import { KIND_NAMES } from "../types/sequence-type.js";
import { ArrayItem, everyFlattened } from "./arrays.js";
import { isNumericType, isTextType } from "./atomic-types.js";
import { atomicToString } from "./casts.js";
import { fail } from "./errors.js";
import {
  Atomic,
  type AtomicItem,
  checkSequenceLength,
  countOf,
  EMPTY,
  type Item,
  isAtomic,
  isItem,
  itemAtPosition,
  itemsOf,
  NodeItem,
  pack,
  type Sequence,
  typeOf,
  untyped,
} from "./items.js";
import { MapItem } from "./maps.js";
import { toDouble } from "./numbers.js";

/** For messages: "an xs:string", "a sequence of 3 items". */
export function describeValue(value: Sequence): string {
  if (!isItem(value)) return value === EMPTY ? "an empty sequence" : `a sequence of ${countOf(value)} items`;
  if (isAtomic(value)) return `the ${typeOf(value).name} ${excerpt(atomicToString(value))}`;
  if (!(value instanceof NodeItem))
    return value instanceof MapItem ? "a map" : value instanceof ArrayItem ? "an array" : "a function";
  const kind = value.tree.kinds[value.node];
  const name = kind === ELEMENT || kind === ATTRIBUTE ? value.tree.name(value.node).qname : "";
  return `the node ${KIND_NAMES[kind]}(${name})`;
}

export function hasStringType(kind: number): boolean {
  return kind === COMMENT || kind === PROCESSING_INSTRUCTION || kind === NAMESPACE;
}

export function atomizeNode(tree: Tree, node: number): AtomicItem {
  const text = tree.stringValue(node);
  return hasStringType(tree.kinds[node]) ? text : untyped(text);
}

function addAtoms(atoms: AtomicItem[], value: Sequence): AtomicItem[] {
  if (value instanceof NodeSet) {
    for (let index = 0; index < value.nodes.length; index++)
      atoms.push(atomizeNode(value.treeAt(index), value.nodes[index]));
    return atoms;
  }
  for (const item of itemsOf(value)) {
    if (isAtomic(item)) atoms.push(item);
    else if (item instanceof NodeItem) atoms.push(atomizeNode(item.tree, item.node));
    else if (item instanceof ArrayItem)
      everyFlattened(item, (inner) => checkSequenceLength(addAtoms(atoms, inner).length));
    else fail("FOTY0013", `Found ${describeValue(item)}, which has no value to compare or to write as text.`);
  }
  return atoms;
}

export function atomsOf(value: Sequence): readonly AtomicItem[] {
  if (isAtomic(value)) return [value];
  return Array.isArray(value) && value.every(isAtomic) ? value : addAtoms([], value);
}

export function atomize(value: Sequence): Sequence {
  if (isAtomic(value)) return value;
  return value instanceof NodeItem ? atomizeNode(value.tree, value.node) : pack(atomsOf(value));
}

/** `fn:string`. */
export function stringOf(item: Item): string {
  if (isAtomic(item)) return atomicToString(item);
  if (item instanceof NodeItem) return item.tree.stringValue(item.node);
  return fail("FOTY0014", `Found ${describeValue(item)}, which has no string value.`);
}

export function effectiveBoolean(value: Sequence): boolean {
  if (typeof value !== "object") return Boolean(value);
  if (value === EMPTY) return false;
  if (value instanceof NodeItem || value instanceof NodeSet) return true;
  if (!isItem(value) && itemAtPosition(value, 1) instanceof NodeItem) return true;
  if (value instanceof Atomic && isTextType(value.type)) return value.value !== "";
  if (value instanceof Atomic && isNumericType(value.type)) return Boolean(toDouble(value));
  return fail(
    "FORG0006",
    `Found ${describeValue(value)}, which is neither true nor false. Test it with exists(), or compare it.`,
  );
}
