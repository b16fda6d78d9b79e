// The watchdog stops a script that runs too long, but only while its call is on the stack, and it cannot see memory.
// So every loop and function of a block also reports to the deadline, as translated C# does.
import { getHeapStatistics } from "node:v8";
import type { Node } from "acorn";
import type { Deadline } from "../../base/deadline.js";
import { XmlTransformError } from "../../base/errors.js";

/** The global that the added code calls. No script has a reason to use such a name. */
export const TICK = "$xmlTransformTick$";

/** The most steps of a script between two looks at the clock and the memory. */
const LONGEST_STRIDE = 256;

/** The code with its ticks, line for line. A syntax error is left for V8 to report. */
export async function withTicks(code: string): Promise<string> {
  const [{ parse }, { simple }] = await Promise.all([import("acorn"), import("acorn-walk")]);
  const edits: [at: number, text: string][] = [];
  const inLoop = ({ body }: { body: Node }): void => void edits.push([body.start, `{${TICK}();`], [body.end, "}"]);
  try {
    simple(parse(code, { ecmaVersion: "latest" }), {
      ForStatement: inLoop,
      ForInStatement: inLoop,
      ForOfStatement: inLoop,
      WhileStatement: inLoop,
      DoWhileStatement: inLoop,
      Function: ({ body }) => {
        if (body.type !== "BlockStatement") return;
        // "use strict" must stay the first statement.
        const first = body.body.find((statement) => !("directive" in statement));
        if (first !== undefined) edits.push([first.start, `${TICK}();`]);
      },
    });
  } catch {
    return code;
  }
  edits.sort(([a], [b]) => a - b);
  const pieces = edits.map(([at, text], index) => code.slice(edits[index - 1]?.[0] ?? 0, at) + text);
  return pieces.join("") + code.slice(edits.at(-1)?.[0] ?? 0);
}

/** Buffers and typed arrays lie outside the heap. A script may add as much of them as the heap can hold. */
export function ticker(deadline: Deadline): () => void {
  let [least, stride, left, lookedAt] = [Number.POSITIVE_INFINITY, 1, 1, performance.now()];
  return () => {
    if (--left > 0) return;
    // Steps that fill much memory are slow, so slow steps are looked at more often.
    const now = performance.now();
    stride = now - lookedAt > 1 ? 1 : Math.min(stride * 2, LONGEST_STRIDE);
    [left, lookedAt] = [stride, now];
    deadline.check();
    const { external_memory: used, heap_size_limit: most } = getHeapStatistics();
    least = Math.min(least, used);
    if (used - least > most)
      throw new XmlTransformError(
        "limit",
        `A script has taken ${used - least} bytes for buffers, more than the heap has.`,
      );
  };
}
