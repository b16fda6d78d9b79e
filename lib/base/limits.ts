import { XmlTransformError } from "./errors.js";

export interface Limits {
  /** The whole transform, reading and compiling included. */
  timeoutMs: number;
  /** Each document, stylesheet or entity. */
  maxInputBytes: number;
  /** The result, and each tree that is built on the way to it. */
  maxOutputBytes: number;
  /** How deep a document's elements may nest. */
  maxDepth: number;
  /** The characters that a document's entity references may add up to. */
  maxEntityExpansion: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  timeoutMs: 10_000,
  maxInputBytes: 400 * 1024 * 1024,
  maxOutputBytes: 400 * 1024 * 1024,
  maxDepth: 2048,
  maxEntityExpansion: 10_000_000,
};

export function limitReason(what: string, option: keyof Limits, limits: Limits): string {
  return `${what} (limits.${option} is ${limits[option]}). If this is expected, raise limits.${option}.`;
}

export function limitError(what: string, option: keyof Limits, limits: Limits): XmlTransformError {
  return new XmlTransformError(option === "timeoutMs" ? "timeout" : "limit", limitReason(what, option, limits));
}

/** A string takes up to two bytes a character, and as much again while it is being doubled. */
export function checkStringLength(text: string, limits: Limits): void {
  const { length } = text;
  if (length * 4 <= limits.maxOutputBytes || length * 4 <= limits.maxInputBytes) return;
  throw limitError(`A string has grown to ${length} characters`, "maxOutputBytes", limits);
}
