import { XmlTransformError } from "../base/errors.js";
import { isControlFlow } from "../base/failure.js";

/**
 * Gives a transform's own failure, and throws anything else again. Next steers by throwing: besides `notFound()` and
 * `redirect()`, `cookies()` and `headers()` throw during a build to say that a page is dynamic.
 */
export function transformFailure(thrown: unknown): XmlTransformError {
  if (!(thrown instanceof XmlTransformError)) throw thrown;
  if (isControlFlow(thrown.cause)) throw thrown.cause;
  return thrown;
}

/** Only `next dev` may show paths and source. An unset NODE_ENV counts as production. */
export function showsDetails(): boolean {
  return process.env.NODE_ENV === "development";
}
