// The one error class, and how an error gets its place. This folder has what every layer may use, and knows no XML.
import { codeFrame, lineAndColumn, type SourceFile } from "./source-file.js";

export type ErrorCode =
  | "invalid-options"
  | "not-found"
  | "access-denied"
  | "xml-syntax"
  | "stylesheet"
  | "runtime"
  | "extension"
  | "terminated"
  | "validation"
  | "limit"
  | "timeout"
  | "aborted";

/** A place in a file. Lines and columns count from 1. */
export interface ErrorLocation {
  file?: string;
  line?: number;
  column?: number;
  frame?: string;
}

/** A template that was running, and the instruction that it had reached. */
export interface TemplateCall extends Omit<ErrorLocation, "frame"> {
  template: string;
}

const BRAND: unique symbol = Symbol.for("next-xml-transform.error");

export class XmlTransformError extends Error {
  override readonly name: string = "XmlTransformError";
  readonly code: ErrorCode;
  /** The message without its leading file, line and column. */
  readonly reason: string;
  file: string | undefined;
  line: number | undefined;
  column: number | undefined;
  frame: string | undefined;
  /** The templates that led here, innermost first. */
  readonly templates: TemplateCall[] = [];

  constructor(code: ErrorCode, reason: string, details: ErrorLocation & { cause?: unknown } = {}) {
    super(reason, "cause" in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.reason = reason;
    Object.defineProperty(this, BRAND, { value: true });
    placeError(this, details);
  }

  /** A bundler can load this module more than once; `instanceof` holds across the copies. */
  static override [Symbol.hasInstance](value: unknown): value is XmlTransformError {
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

/** For an error that is kept: each throw gathers its own place and chain of templates. */
export function throwCopy(error: XmlTransformError): never {
  const { file, line, column, frame } = error;
  throw new XmlTransformError(error.code, error.reason, { file, line, column, frame });
}

const MISSING: unique symbol = Symbol.for("next-xml-transform.missing");

/** A `not-found` error for a resource that is known not to exist: no such file, a 404 or a 410. */
export function missingError(reason: string): XmlTransformError {
  return Object.defineProperty(new XmlTransformError("not-found", reason), MISSING, { value: true });
}

/**
 * Whether the very resource that was asked for does not exist. An outage has the same code, and must never pass for
 * that. An error that has a place is about something that the resource refers to, such as an entity.
 */
export function isMissing(error: unknown): error is XmlTransformError {
  return error instanceof XmlTransformError && MISSING in error && error.file === undefined;
}

/** `file:line:column`, as far as those are known: the form that editors and terminals turn into a link. */
export function formatLocation({ file, line, column }: ErrorLocation): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

/** Gives an error its place, unless code nearer to the fault already did. */
export function placeError(error: XmlTransformError, { file, line, column, frame }: ErrorLocation): XmlTransformError {
  if (error.file !== undefined || file === undefined) return error;
  const message = `${formatLocation({ file, line, column })}: ${error.reason}`;
  const stack = error.stack?.replace(error.message, () => message);
  return Object.assign(error, { file, line, column, frame, message, stack });
}

/** Adds a sentence to an error's reason and message. */
export function extendReason(error: XmlTransformError, sentence: string): XmlTransformError {
  const message = error.message + sentence;
  return Object.assign(error, {
    reason: error.reason + sentence,
    message,
    stack: error.stack?.replace(error.message, () => message),
  });
}

export function locationAt(source: SourceFile, offset: number): Required<ErrorLocation> {
  return { file: source.name, ...lineAndColumn(source, offset), frame: codeFrame(source, offset) };
}

export function errorAt(code: ErrorCode, reason: string, source: SourceFile, offset: number): XmlTransformError {
  return new XmlTransformError(code, reason, locationAt(source, offset));
}

/** Quotes a value for a message, cut short so that a huge one cannot flood a log. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}
