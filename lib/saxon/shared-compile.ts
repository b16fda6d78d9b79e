// Compiles each text once, however many calls want it. A compile reads nothing and is known by its content, so calls
// with different resolvers and permissions can share it: each has read its own modules, under its own rules.

import { Deadline, offTheClock } from "../base/deadline.js";
import { XmlTransformError } from "../base/errors.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { LruCache } from "../base/lru-cache.js";
import { mayBePrerendering } from "../base/prerendering.js";
import { runJob } from "./bridge/pool.js";
import type { SaxonFailure } from "./bridge/protocol.js";
import type { Waiter } from "./bridge/saxon-process.js";
import { readSef, writeSef } from "./sef-cache.js";

/** The SEF, or the compiler's report of what is wrong. */
type Compiled = string | SaxonFailure;

const COMPILE_TIMEOUT_MS = 600_000;

/** For calls that were still reading while the compile ran. The disk may be read-only, and keeps no reports. */
const finished = new LruCache<Compiled>({
  max: 64,
  maxSize: 64 * 1024 * 1024,
  sizeOf: (compiled) => 1 + (typeof compiled === "string" ? compiled : compiled.message).length,
});
const underway = new Map<string, SharedCompile>();

/** The deadline of one compile, which lasts while any call still wants the result. */
class CompileDeadline extends Deadline {
  readonly callers: Set<Deadline> = new Set();
  /** In real time, since the clock of other deadlines stands still during a compile. */
  private readonly giveUpAt: number = performance.now() + COMPILE_TIMEOUT_MS;

  override get isCancellable(): boolean {
    return [...this.callers].some((caller) => caller.isCancellable);
  }

  override check(): void {
    if (this.callers.size === 0) throw new XmlTransformError("aborted", "No call waits for the stylesheet any more.");
    if (performance.now() > this.giveUpAt) throw this.timeoutError();
  }

  override timeoutError(): XmlTransformError {
    return new XmlTransformError("timeout", "saxon-js did not finish compiling the stylesheet in ten minutes.");
  }
}

interface SharedCompile {
  readonly deadline: CompileDeadline;
  readonly result: Promise<Compiled>;
}

async function compile(key: string, modules: string[], waiter: Waiter): Promise<Compiled> {
  // Calls that arrive together get to join before the thread blocks.
  await Promise.resolve();
  const outcome = await runJob({ kind: "compile", modules }, () => ({ refused: true }), waiter);
  if (outcome.kind === "failed") return outcome.failure;
  const compiled = outcome.value as Compiled;
  if (typeof compiled === "string") offTheClock(() => writeSef(key, compiled));
  finished.set(key, compiled);
  return compiled;
}

function begin(key: string, modules: string[]): SharedCompile {
  const deadline = new CompileDeadline({ ...DEFAULT_LIMITS, timeoutMs: COMPILE_TIMEOUT_MS });
  return { deadline, result: compile(key, modules, { deadline }) };
}

export async function compileOnce(key: string, modules: string[], caller: Deadline): Promise<Compiled> {
  const known = finished.get(key) ?? offTheClock(() => readSef(key));
  if (known !== undefined) return known;
  // A page that is being prerendered cannot wait for a compile that gives way.
  const slot = `${key} ${mayBePrerendering()}`;
  const shared = underway.get(slot) ?? begin(key, modules);
  underway.set(slot, shared);
  const { callers } = shared.deadline;
  callers.add(caller);
  try {
    return await caller.pauseFor(shared.result);
  } finally {
    callers.delete(caller);
    if (callers.size === 0) underway.delete(slot);
  }
}
