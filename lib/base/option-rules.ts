// Checks an object of options against a table of rules, and says what was expected where one is broken.
import { excerpt, XmlTransformError } from "./errors.js";

export interface Rule {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
  /** The rules for the value's own properties. */
  readonly fields?: Rules;
}

export type Rules = ReadonlyMap<string, Rule>;

export function invalidOptions(reason: string, cause?: unknown): XmlTransformError {
  return new XmlTransformError("invalid-options", reason, cause === undefined ? {} : { cause });
}

export function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${excerpt(value)}`;
  if (Array.isArray(value))
    return value.length === 0 ? "an empty array" : `an array that starts with ${describe(value[0])}`;
  if (value instanceof Promise) return "a promise, which has to be awaited first";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function isContent(value: unknown): value is string | Uint8Array {
  // Not `instanceof`: test runners and Next run code in realms with a Uint8Array of their own.
  return typeof value === "string" || (ArrayBuffer.isView(value) && (value as Uint8Array).BYTES_PER_ELEMENT === 1);
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function isTable(value: unknown): value is object {
  return isObject(value) && !(Symbol.iterator in value) && !(value instanceof Promise);
}

export function rule(expected: string, accepts: Rule["accepts"]): Rule {
  return { expected, accepts };
}

export function choice(...choices: string[]): Rule {
  return rule(`one of ${choices.map((name) => `"${name}"`).join(", ")}`, (value) => choices.includes(value as string));
}

export function tableOf(expected: string, accepts: Rule["accepts"]): Rule {
  return rule(`an object that maps ${expected}`, (value) => isTable(value) && Object.values(value).every(accepts));
}

export function oneOrMany({ expected, accepts }: Rule): Rule {
  return rule(`${expected}, or an array of them`, (value) =>
    Array.isArray(value) ? value.length > 0 && value.every(accepts) : accepts(value),
  );
}

export function record(fields: Record<string, Rule>): Rule {
  return { expected: "an object", accepts: isTable, fields: new Map(Object.entries(fields)) };
}

/** Properties that are `undefined` or `null` count as absent. */
export function checkFields(options: unknown, rules: Rules, prefix: string = ""): void {
  if (!isTable(options)) throw invalidOptions(`Expected an object of options, but found ${describe(options)}.`);
  for (const name in options) {
    const value = (options as Record<string, unknown>)[name];
    if (value === undefined || value === null) continue;
    const found = rules.get(name);
    if (found === undefined) {
      const known = [...rules.keys()].map((other) => prefix + other).join(", ");
      throw invalidOptions(`There is no option ${excerpt(prefix + name)}. The options are ${known}.`);
    }
    if (!found.accepts(value)) {
      throw invalidOptions(`The option ${prefix}${name} must be ${found.expected}, but is ${describe(value)}.`);
    }
    if (found.fields !== undefined) checkFields(value, found.fields, `${prefix}${name}.`);
  }
}
