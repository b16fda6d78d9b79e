// Whether a value has a type: section 2.5.5 of XPath 3.1.

import { burn, meter } from "../../../../base/deadline.js";
import { ELEMENT, TEXT, type Tree } from "../../../../xml/tree.js";
import { NodeSet } from "../../node-set.js";
import { ArrayItem } from "../values/arrays.js";
import { EMPTY, FunctionItem, type Item, isAtomic, isItem, NodeItem, type Sequence, typeOf } from "../values/items.js";
import { MapItem } from "../values/maps.js";
import { LONGEST_TO_COPY, Rope, remembering } from "../values/ropes.js";
import { ANY_ITEMS, type ItemType, isItemSubtype, isSubtype, type SequenceType } from "./sequence-type.js";

export function matchesNode(tree: Tree, node: number, type: ItemType): boolean {
  if (type.is !== "node") return type.is === "item";
  const { kind, uri, local } = type.test;
  if (kind !== undefined && tree.kinds[node] !== kind) return false;
  if ((local !== undefined && tree.name(node).local !== local) || (uri !== undefined && tree.name(node).uri !== uri))
    return false;
  if (type.element === undefined) return true;
  const content = tree.children(node).filter((child) => tree.kinds[child] === ELEMENT || tree.kinds[child] === TEXT);
  return content.length === 1 && matchesNode(tree, content[0], type.element);
}

function matchesFunction(item: FunctionItem, type: ItemType & { is: "function" }): boolean {
  const { parameters, result = ANY_ITEMS } = type;
  if (parameters === undefined) return true;
  if (!(item instanceof MapItem || item instanceof ArrayItem)) {
    return isItemSubtype({ is: "function", parameters: item.parameters, result: item.result }, type);
  }
  burn(1);
  const results = item instanceof MapItem ? [EMPTY, ...item.entries().map(({ value }) => value)] : item.members;
  return (
    parameters.length === 1 &&
    isSubtype(parameters[0], item.parameters[0]) &&
    results.every((value) => matches(value, result))
  );
}

export function matchesItem(item: Item, type: ItemType): boolean {
  switch (type.is) {
    case "atomic":
      return isAtomic(item) && typeOf(item).derivesFrom(type.type);
    case "node":
      return item instanceof NodeItem && matchesNode(item.tree, item.node, type);
    case "map": {
      const { key, value = ANY_ITEMS } = type;
      if (!(item instanceof MapItem)) return false;
      burn(1);
      return (
        key === undefined ||
        item.everyEntry(type, (entry) => typeOf(entry.key).derivesFrom(key) && matches(entry.value, value))
      );
    }
    case "array": {
      const { member } = type;
      // Arrays that share their members can have any number of them.
      burn(1);
      return (
        item instanceof ArrayItem && (member === undefined || item.everyMember(type, (value) => matches(value, member)))
      );
    }
    case "function":
      return item instanceof FunctionItem && matchesFunction(item, type);
    default:
      return type.is === "item";
  }
}

export function matches(value: Sequence, type: SequenceType): boolean {
  if (isItem(value)) return matchesItem(value, type.item);
  if (value === EMPTY) return type.mayBeEmpty;
  if (!type.mayBeMany || type.item.is === "item") return type.mayBeMany;
  if (value instanceof NodeSet) return matchesSet(value, type.item);
  return Rope.of(value).every(type.item, (item) => matchesItem(item, type.item));
}

function matchesSet(set: NodeSet, type: ItemType): boolean {
  const { tree, store } = set;
  const isKnown =
    set.size > LONGEST_TO_COPY &&
    set.trees === null &&
    remembering(store, type, () => store.every((node) => matchesNode(tree, node, type)));
  if (isKnown) return true;
  meter.fuel -= set.size >> 3;
  return set.nodes.every((node, index) => matchesNode(set.treeAt(index), node, type));
}
