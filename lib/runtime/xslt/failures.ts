import { placeError, XmlTransformError } from "../../base/errors.js";
import { type Limits, limitError } from "../../base/limits.js";
import type { Place } from "../place.js";
import { locationOf } from "../place.js";

const LONGEST_CHAIN = 50;

/** V8's own limits, met before ours. */
function asLimit(error: RangeError, limits: Limits): unknown {
  if (/call stack/.test(error.message)) {
    return new XmlTransformError("limit", "The stylesheet nests too deeply for the stack.", { cause: error });
  }
  const isTooLarge = /Invalid (string|array|typed array) length|allocation failed|maximum size exceeded/.test(
    error.message,
  );
  return isTooLarge ? limitError("A value has grown too large", "maxOutputBytes", limits) : error;
}

/** Gives an error on its way out of a template the instruction that was running, and adds the template to its chain. */
export function placeFailure(thrown: unknown, at: Place | null, template: string, limits: Limits): unknown {
  const error = thrown instanceof RangeError ? asLimit(thrown, limits) : thrown;
  if (at === null || !(error instanceof XmlTransformError) || error.templates.length >= LONGEST_CHAIN) return error;
  const { frame, ...place } = locationOf(at);
  if (template !== "") error.templates.push({ template, ...place });
  return placeError(error, { frame, ...place });
}
