import { showValue } from "#platform";
import { type ErrorCode, XmlTransformError } from "./errors.js";

const CONTROL_FLOW_DIGEST =
  /^(?:NEXT_|DYNAMIC_SERVER_USAGE|HANGING_PROMISE_REJECTION|BAILOUT_TO_CLIENT_SIDE_RENDERING)/;
const REACT_POSTPONE = Symbol.for("react.postpone");
const ENDS_THE_TRANSFORM: readonly ErrorCode[] = ["timeout", "limit", "aborted"];

/** Next.js and React steer rendering by throwing: notFound(), redirect(), and leaving a prerender. */
export function isControlFlow(thrown: unknown): boolean {
  if (typeof thrown !== "object" || thrown === null) return false;
  const { digest, code, message, $$typeof } = thrown as Record<string, unknown>;
  return (
    (typeof digest === "string" && CONTROL_FLOW_DIGEST.test(digest)) ||
    code === "NEXT_STATIC_GEN_BAILOUT" ||
    $$typeof === REACT_POSTPONE ||
    (typeof message === "string" && message.includes("needs to bail out of prerendering at this point"))
  );
}

export function messageOf(thrown: unknown): string {
  if (typeof thrown === "string") return thrown;
  const message: unknown = (thrown as { message?: unknown } | null | undefined)?.message;
  return typeof message === "string" && message !== "" ? message : showValue(thrown);
}

/** What to throw when the application's code has thrown. `subject` names that code. */
export function failureOf(subject: string, thrown: unknown): unknown {
  if (isControlFlow(thrown)) return thrown;
  if (thrown instanceof XmlTransformError && thrown.file === undefined && thrown.code === "access-denied")
    return thrown;
  if (thrown instanceof XmlTransformError && ENDS_THE_TRANSFORM.includes(thrown.code)) return thrown;
  return new XmlTransformError("extension", `${subject} failed: ${messageOf(thrown)}`, { cause: thrown });
}
