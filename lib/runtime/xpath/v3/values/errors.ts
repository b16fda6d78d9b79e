import { type ErrorCode, XmlTransformError } from "../../../../base/errors.js";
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

/** Gives an error from outside the engine, such as a missing file, the code that the standard has for it. */
export function withStandardCode(error: unknown, code: string): unknown {
  if (error instanceof XmlTransformError && !standardErrors.has(error)) {
    standardErrors.set(error, { name: new QName(code, ERROR_NAMESPACE, "err"), description: error.reason });
  }
  return error;
}

/** A stylesheet cannot catch its way past a limit or a cancellation. */
const UNCATCHABLE: readonly ErrorCode[] = ["timeout", "limit", "aborted"];

export function isCatchable(error: unknown): error is XmlTransformError {
  return error instanceof XmlTransformError && !UNCATCHABLE.includes(error.code);
}

export function standardErrorOf(error: XmlTransformError): StandardError {
  const written = /^(.*) \(([A-Z]{4}\d{4})\)$/s.exec(error.reason);
  const [, description = error.reason, code = "FOER0000"] = written ?? [];
  return standardErrors.get(error) ?? { name: new QName(code, ERROR_NAMESPACE, "err"), description };
}
