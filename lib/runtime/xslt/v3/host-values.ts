// The application, and the functions of EXSLT and msxsl, speak in the four types of XPath 1.0.

import { XmlTransformError } from "../../../base/errors.js";
import type { Limits } from "../../../base/limits.js";
import { TreeBuilder } from "../../../output/tree-builder.js";
import { NO_NAMESPACES, QName } from "../../../xml/names.js";
import { NodeSet } from "../../xpath/node-set.js";
import { numberToString } from "../../xpath/numbers.js";
import { convert, type Role } from "../../xpath/v3/types/conversion.js";
import type { ItemType } from "../../xpath/v3/types/sequence-type.js";
import { atomicTypeOf, one, type SequenceType } from "../../xpath/v3/types/sequence-type.js";
import { stringOf } from "../../xpath/v3/values/accessors.js";
import { ArrayItem } from "../../xpath/v3/values/arrays.js";
import { STRING } from "../../xpath/v3/values/atomic-types.js";
import { atomicToString, cast } from "../../xpath/v3/values/casts.js";
import type { AtomicItem } from "../../xpath/v3/values/items.js";
import {
  concatenate,
  double,
  EMPTY,
  FunctionItem,
  isAtomic,
  itemsOf,
  NodeItem,
  packSet,
  type Sequence,
  untyped,
} from "../../xpath/v3/values/items.js";
import { MapItem } from "../../xpath/v3/values/maps.js";
import { asNodeSet } from "../../xpath/v3/values/nodes.js";
import { isNumeric, toDouble } from "../../xpath/v3/values/numbers.js";
import type { Value } from "../../xpath/values.js";
import type { Structure } from "../program.js";

const TOKEN = new QName("token");

/** Several atomic values become one node each, as from `str:tokenize`. */
export function toHostValue(given: Sequence, limits: Limits): Value {
  const value = given instanceof ArrayItem ? concatenate(given.members) : given;
  if (isAtomic(value))
    return typeof value === "boolean" ? value : isNumeric(value) ? toDouble(value) : atomicToString(value);
  const items = value instanceof NodeSet ? [] : itemsOf(value);
  if (items.every((item) => item instanceof NodeItem)) return asNodeSet(value);
  const builder = new TreeBuilder({ url: "", name: "a sequence", text: "" }, limits);
  for (const item of items) {
    if (item instanceof FunctionItem) {
      const reason =
        "An application function cannot take a map or nested array. Pass serialize($value, map { 'method': 'json' }).";
      throw new XmlTransformError("extension", reason);
    }
    builder.startElement(TOKEN, NO_NAMESPACES);
    builder.text(stringOf(item));
    builder.endElement();
  }
  const tree = builder.finish();
  return new NodeSet(tree, tree.children(0));
}

/** A whole number is an integer, so that ten million does not print as 1.0E7. */
export function fromHostValue(value: Value): Sequence {
  if (typeof value === "number") return Number.isSafeInteger(value) ? value + 0 : double(value);
  if (typeof value !== "object") return value;
  return value instanceof NodeSet ? packSet(value) : new NodeItem(value.toTree(), 0);
}

/** A string is untyped, so that it becomes whatever type is declared. */
export function fromParameter(value: Value): Sequence {
  return typeof value === "string" ? untyped(value) : fromHostValue(value);
}

/** A value from JavaScript takes the declared type, as if it had been written as text. */
export function parameterValue(given: Value, declared: SequenceType | undefined, subject: Role): Sequence {
  const value = fromParameter(given);
  if (declared === undefined) return value;
  const family = atomicTypeOf(declared)?.family ?? "abstract";
  if (!isAtomic(value) || family === "abstract") return convert(value, declared, subject);
  const text = typeof given === "number" ? numberToString(given).replace("Infinity", "INF") : atomicToString(value);
  return convert(untyped(text), declared, subject);
}

/** An array is a sequence where the type asks for that, and any other array is one of XPath. */
export function structuredParameter(
  root: Structure,
  declared: SequenceType,
  subject: Role,
  admit: (value: Value) => Value,
): Sequence {
  const converted = new Map<Structure, Sequence>();
  const sequenceOf = (given: Structure, type: SequenceType | undefined): Sequence => {
    if (given === null) return EMPTY;
    if (!Array.isArray(given) && !(given instanceof Map)) {
      const value = admit(given as Value);
      return type === undefined || type.item.is === "item"
        ? fromHostValue(value)
        : parameterValue(value, type, subject);
    }
    const value = converted.get(given) ?? (given instanceof Map ? mapOf(given, type?.item) : listOf(given, type));
    converted.set(given, value);
    return value;
  };
  const mapOf = (given: ReadonlyMap<string, Structure>, item: ItemType | undefined): MapItem => {
    const { key: keyType = STRING, value: valueType = undefined } = item?.is === "map" ? item : {};
    const keyOf = (key: string): AtomicItem => (keyType.family === "abstract" ? key : cast(key, keyType));
    return MapItem.of([...given].map(([key, member]) => ({ key: keyOf(key), value: sequenceOf(member, valueType) })));
  };
  const listOf = (given: readonly Structure[], type: SequenceType | undefined): Sequence => {
    if (type?.mayBeMany) return concatenate(given.map((member) => sequenceOf(member, one(type.item))));
    return new ArrayItem(
      given.map((member) => sequenceOf(member, type?.item.is === "array" ? type.item.member : undefined)),
    );
  };
  return convert(sequenceOf(root, declared), declared, subject);
}
