import { noted, notesOf } from "../../../../base/error-notes.js";
import { type ErrorCode, extendReason, XmlTransformError } from "../../../../base/errors.js";
import type { MaybePromise } from "../../../../base/pending.js";
import { attempt } from "../../../../base/pending.js";
import { QName } from "../../../../xml/names.js";
import type { Sequence } from "./items.js";

export const ERROR_NAMESPACE = "http://www.w3.org/2005/xqt-errors";

/** An error as `xsl:catch` sees it. */
export interface StandardError {
  readonly name: QName;
  readonly description: string;
  readonly value?: Sequence;
}

const standardErrors = new WeakMap<XmlTransformError, StandardError>();

/** `name` is one of the standard's codes, such as FOAR0001, or a name of the stylesheet's own. */
export function xpathError(
  name: string | QName,
  description: string,
  { value, code = "runtime" }: { value?: Sequence; code?: ErrorCode } = {},
): XmlTransformError {
  const qname = typeof name === "string" ? new QName(name, ERROR_NAMESPACE, "err") : name;
  const error = new XmlTransformError(
    code,
    `${description} (${qname.uri === ERROR_NAMESPACE ? qname.local : qname.qname})`,
  );
  standardErrors.set(error, { name: qname, description, value });
  return error;
}

export function fail(code: string, description: string): never {
  throw xpathError(code, description);
}

/** For a text that is no value of the type that is wanted. */
export function refuseText(text: string, code: string, description: string): never {
  throw noted(xpathError(code, description), { refusedText: text });
}

/**
 * Gives an error from outside this engine, such as a missing file, the code that the standard has for it. Without
 * `code`, that is the one which code shared with XSLT 1.0 has noted.
 */
export function withStandardCode(error: unknown, code?: string): unknown {
  if (!isCatchable(error) || standardErrors.has(error)) return error;
  const local = code ?? notesOf(error).standardCode;
  if (local === undefined) return error;
  standardErrors.set(error, { name: new QName(local, ERROR_NAMESPACE, "err"), description: error.reason });
  return extendReason(error, ` (${local})`);
}

/** Runs work of the engine, so that its errors show their codes. */
export function showingCodes<Result>(work: () => MaybePromise<Result>): MaybePromise<Result> {
  return attempt(work, (error) => {
    throw withStandardCode(error);
  });
}

/** A stylesheet cannot catch its way past a limit or a cancellation. */
const UNCATCHABLE: readonly ErrorCode[] = ["timeout", "limit", "aborted"];

export function isCatchable(error: unknown): error is XmlTransformError {
  return error instanceof XmlTransformError && !UNCATCHABLE.includes(error.code) && !notesOf(error).isUncatchable;
}

export function standardErrorOf(error: XmlTransformError): StandardError {
  withStandardCode(error);
  return (
    standardErrors.get(error) ?? { name: new QName("FOER0000", ERROR_NAMESPACE, "err"), description: error.reason }
  );
}
