import type { Piscina } from "piscina";
import { XmlTransformError } from "../../base/errors.js";
import { messageOf } from "../../base/failure.js";
import { type Limits, limitError } from "../../base/limits.js";
import type { Batch, Outcome } from "./protocol.js";

/** A transform ends itself on time, with a better error, unless the application's own code holds the thread. */
const GRACE_MS = 2000;
const WATCH_INTERVAL_MS = 250;

function deathOf(cause: unknown): XmlTransformError {
  if ((cause as NodeJS.ErrnoException | undefined)?.code === "ERR_WORKER_OUT_OF_MEMORY") {
    const reason = "The page's worker ran out of memory. Look for runaway code, or raise Node's --max-old-space-size.";
    return new XmlTransformError("limit", reason, { cause });
  }
  const reason = `The page's worker stopped (${messageOf(cause)}). Look for process.exit() or an uncaught error in extensions and code-behind.`;
  return new XmlTransformError("runtime", reason, { cause });
}

/** The worker threads of one publish. They start on first use. */
export class Workers {
  private readonly pools: Set<Promise<Piscina>> = new Set();
  private shared: Promise<Piscina> | undefined = undefined;

  constructor(
    private readonly filename: string,
    private readonly count: number,
  ) {}

  /**
   * Rejects if the worker dies or hangs. A `large` batch gets a thread that ends with it, because a thread that lived on
   * would keep the memory until it next collected garbage.
   */
  async run(batch: Batch, limits: Limits, isLarge: boolean): Promise<Outcome[]> {
    if (!isLarge) this.shared ??= this.createPool(this.count);
    const pending = isLarge || this.shared === undefined ? this.createPool(1) : this.shared;
    const pool = await pending;
    const hang = new AbortController();
    let current = 0;
    let since = performance.now();
    const watchdog = setInterval(() => {
      const started = Atomics.load(batch.started, 0);
      if (started === 0 || started !== current) [current, since] = [started, performance.now()];
      else if (performance.now() - since > limits.timeoutMs + GRACE_MS) hang.abort();
    }, WATCH_INTERVAL_MS);
    try {
      return await pool.run(batch, { signal: hang.signal });
    } catch (cause) {
      throw hang.signal.aborted
        ? limitError("The page's worker hung, and was stopped", "timeoutMs", limits)
        : deathOf(cause);
    } finally {
      clearInterval(watchdog);
      if (isLarge && this.pools.delete(pending)) await pool.destroy();
    }
  }

  async close(): Promise<void> {
    const pools = [...this.pools];
    this.pools.clear();
    await Promise.all(pools.map(async (pool) => (await pool).destroy()));
  }

  private createPool(maxThreads: number): Promise<Piscina> {
    const pool = import("piscina").then(({ Piscina }) =>
      new Piscina({
        filename: this.filename,
        minThreads: 0,
        maxThreads,
        idleTimeout: 60_000,
        // Extensions may keep timers and sockets, which need the thread's event loop between batches too.
        atomics: "disabled",
        recordTiming: false,
      })
        // A worker that dies between batches costs no page, and is replaced.
        .on("error", () => {}),
    );
    this.pools.add(pool);
    return pool;
  }
}
