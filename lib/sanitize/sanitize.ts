// Takes scripts, event handlers and `javascript:` URLs out of a result. policy.ts says what is kept, and the result is
// parsed as a browser would parse it, as HTML or as XML, and written again with only that.
import { limitError } from "../base/limits.js";
import type { Steps } from "../base/pacer.js";
import { OutputEncoding } from "../output/output-encoding.js";
import type { Serialized } from "../output/settings.js";
import { isHtmlType, isXmlType } from "../output/settings.js";
import type { Budget } from "../xml/budget.js";
import { Policy } from "./policy.js";
import { sanitizeHtml } from "./sanitize-html.js";
import { sanitizeXml } from "./sanitize-xml.js";
import type { SanitizeOptions } from "./types.js";

/** Sanitizes a result, and yields between chunks of the work. */
function* sanitizeInSteps(result: Serialized, policy: Policy, budget: Budget): Steps<Serialized> {
  const isHtml = result.method === "html" || isHtmlType(result.mediaType);
  if (!isHtml && result.method === "text" && !isXmlType(result.mediaType)) return result;
  const encoding = new OutputEncoding(result.encoding);
  try {
    const clean = yield* (isHtml ? sanitizeHtml : sanitizeXml)(result.text, policy, budget);
    const text = encoding.withReferences(clean, budget.limits);
    return { ...result, text, bytes: () => encoding.encode(text) };
  } catch (error) {
    throw error instanceof RangeError
      ? limitError("The result nests too deeply to be sanitized", "maxDepth", budget.limits)
      : error;
  }
}

function* underDeadline<Result>(steps: Steps<Result>, { deadline }: Budget): Steps<Result> {
  for (;;) {
    const step = steps.next();
    deadline.check();
    if (step.done) return step.value;
    yield;
  }
}

export function sanitizerFor(given: true | SanitizeOptions, budget: Budget): (result: Serialized) => Steps<Serialized> {
  const policy = new Policy(given === true ? {} : given);
  return (result) => underDeadline(sanitizeInSteps(result, policy, budget), budget);
}
