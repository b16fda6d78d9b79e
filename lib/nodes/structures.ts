import { isDate } from "../base/built-ins.js";
import { XmlTransformError } from "../base/errors.js";
import { isThenable } from "../base/pending.js";
import type { Structure } from "../runtime/xslt/program.js";
import { unwrapNode } from "../xml/node-handle.js";
import { toValue } from "./to-value.js";

const DEEPEST = 1024;

export function isStructure(value: unknown): value is object {
  return typeof value === "object" && value !== null && !isDate(value) && !isThenable(value) && !unwrapNode(value);
}

/** An array or an object, for a parameter of XSLT 3.0 that asks for a sequence, an array or a map. */
export function toStructure(root: object, subject: string): Structure {
  // What occurs twice is converted once, so that a small value cannot stand for a huge one.
  const converted = new Map<object, Structure>();
  const convert = (value: unknown, depth: number): Structure => {
    if (value === null || value === undefined) return null;
    if (!isStructure(value)) return toValue(value, `A part of ${subject}`);
    if (depth > DEEPEST)
      throw new XmlTransformError(
        "invalid-options",
        `A part of ${subject} holds itself, or lies more than ${DEEPEST} levels deep.`,
      );
    let structure = converted.get(value);
    if (structure === undefined && Symbol.iterator in value && !(value instanceof Map))
      structure = Array.from(value as Iterable<unknown>, (member) => convert(member, depth + 1));
    if (structure === undefined) {
      const entries = new Map<string, Structure>();
      for (const [key, member] of value instanceof Map ? value : Object.entries(value))
        if (member !== undefined) entries.set(String(key), convert(member, depth + 1));
      structure = entries;
    }
    converted.set(value, structure);
    return structure;
  };
  return convert(root, 0);
}
