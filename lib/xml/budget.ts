import type { Deadline } from "../base/deadline.js";
import type { Limits } from "../base/limits.js";

/** What a piece of work may use up. */
export interface Budget {
  readonly limits: Limits;
  readonly deadline: Deadline;
}
