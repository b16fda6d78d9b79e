import { XmlTransformError } from "../errors.js";

/**
 * Gives a transform's own failure, and throws anything else again. Next steers by throwing: besides `notFound()` and
 * `redirect()`, `cookies()` and `headers()` throw during a build to say that a page is dynamic.
 */
export function transformFailure(thrown: unknown): XmlTransformError {
  if (!(thrown instanceof XmlTransformError)) throw thrown;
  const digest = (thrown.cause as { digest?: unknown } | null | undefined)?.digest;
  if (typeof digest === "string" && /^(NEXT_|DYNAMIC_SERVER_USAGE|HANGING_PROMISE|BAILOUT_)/.test(digest)) {
    throw thrown.cause;
  }
  return thrown;
}

/** Only `next dev` may show paths and source. An unset NODE_ENV counts as production. */
export function showsDetails(): boolean {
  return process.env.NODE_ENV === "development";
}
