// The application, and the functions of EXSLT and msxsl, speak in the four types of XPath 1.0.

import { XmlTransformError } from "../../../base/errors.js";
import type { Limits } from "../../../base/limits.js";
import { TreeBuilder } from "../../../output/tree-builder.js";
import { NO_NAMESPACES, QName } from "../../../xml/names.js";
import { NodeSet } from "../../xpath/node-set.js";
import { numberToString } from "../../xpath/numbers.js";
import { convert, type Role } from "../../xpath/v3/types/conversion.js";
import { atomicTypeOf, type SequenceType } from "../../xpath/v3/types/sequence-type.js";
import { stringOf } from "../../xpath/v3/values/accessors.js";
import { ArrayItem } from "../../xpath/v3/values/arrays.js";
import { atomicToString } from "../../xpath/v3/values/casts.js";
import {
  concatenate,
  double,
  FunctionItem,
  isAtomic,
  itemsOf,
  NodeItem,
  packSet,
  type Sequence,
  untyped,
} from "../../xpath/v3/values/items.js";
import { asNodeSet } from "../../xpath/v3/values/nodes.js";
import { isNumeric, toDouble } from "../../xpath/v3/values/numbers.js";
import type { Value } from "../../xpath/values.js";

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
