import { setImmediate as nextTurn } from "node:timers/promises";
import { getHeapStatistics } from "node:v8";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Deadline } from "../deadline.js";
import { XmlTransformError } from "../errors.js";
import { saxonFiles } from "./find-saxon.js";
import type { Answer, Job, Outcome, Question, Slots, ThreadData } from "./protocol.js";
import { serveJobs, superviseThread } from "./thread-main.js";
import { createNodeExchange } from "./thread-nodes.js";
import { createSandbox } from "./thread-sandbox.js";

/** The global function of the thread through which stylesheets reach the application. */
export const HOST_FUNCTION = "xmlTransformHost";

export interface Waiting {
  readonly deadline: Deadline;
  /** With a signal, long waits give the event loop a turn now and then, so that it can fire. */
  readonly signal?: AbortSignal;
}

const SLOTS: Slots = { toApplication: 0, toThread: 1, ended: 2 };
const OUT_OF_MEMORY = 2;
const WAIT_SLICE_MS = 50;
const STACK_MB = 128;

/** Source text, not a file: a bundler moves files and leaves a function as it is. */
function threadSource(): string {
  const saxon = `(${serveJobs})(require, ${createSandbox}, ${createNodeExchange})`;
  const limits = {
    maxOldGenerationSizeMb: Math.floor(getHeapStatistics().heap_size_limit / 2 ** 20),
    stackSizeMb: STACK_MB,
  };
  return `(${superviseThread})(require, ${JSON.stringify(saxon)}, ${JSON.stringify(limits)})`;
}

/**
 * saxon-js looks at no clock and no heap, and reads synchronously. In a thread of its own it can be stopped, can run out
 * of memory alone, and can wait for an asynchronous answer. The application waits for it synchronously, as it would for
 * a call, so a page that uses it still prerenders.
 */
export class SaxonThread {
  private readonly port: MessagePort;
  private readonly counters: Int32Array = new Int32Array(new SharedArrayBuffer(12));
  private readonly worker: Worker;
  private isStopped: boolean = false;

  constructor() {
    const [saxonPath, compilerPath] = saxonFiles();
    const { port1, port2 } = new MessageChannel();
    const { counters } = this;
    const workerData: ThreadData = {
      port: port2,
      counters,
      slots: SLOTS,
      saxonPath,
      compilerPath,
      hostFunction: HOST_FUNCTION,
    };
    this.port = port1;
    // Bundlers take `new Worker(…)` for a module that they should follow.
    this.worker = Reflect.construct(Worker, [
      threadSource(),
      { eval: true, workerData, transferList: [port2], execArgv: [], env: {} },
    ]);
    this.worker.on("error", () => this.stop());
    this.worker.unref();
  }

  get isUsable(): boolean {
    return !this.isStopped && Atomics.load(this.counters, SLOTS.ended) === 0;
  }

  stop(): void {
    this.isStopped = true;
    this.port.close();
    void this.worker.terminate();
  }

  /** If this throws, the thread is in the middle of the job, and has been stopped. */
  async run(
    job: Job,
    answer: (question: Question) => Answer | Promise<Answer>,
    { deadline, signal }: Waiting,
  ): Promise<Outcome> {
    let nextTurnAt = performance.now() + 5 * WAIT_SLICE_MS;
    try {
      this.post(job);
      for (;;) {
        const message = this.receive(deadline);
        if (message?.kind === "done" || message?.kind === "failed") return message;
        if (message !== undefined) {
          const reply = answer(message);
          this.post(reply instanceof Promise ? await deadline.race(reply) : reply);
        }
        if (signal && performance.now() > nextTurnAt) {
          await nextTurn();
          nextTurnAt = performance.now() + WAIT_SLICE_MS;
        }
      }
    } catch (error) {
      this.stop();
      throw error;
    }
  }

  private post(message: Job | Answer): void {
    this.port.postMessage(message);
    Atomics.add(this.counters, SLOTS.toThread, 1);
    Atomics.notify(this.counters, SLOTS.toThread);
  }

  private receive(deadline: Deadline): Question | Outcome | undefined {
    deadline.check();
    const seen = Atomics.load(this.counters, SLOTS.toApplication);
    const received = receiveMessageOnPort(this.port);
    if (received !== undefined) return received.message;
    if (Atomics.load(this.counters, SLOTS.ended) === OUT_OF_MEMORY) {
      throw new XmlTransformError(
        "limit",
        "The transform exhausted the heap. Look for endless recursion, or raise Node's --max-old-space-size.",
      );
    }
    if (!this.isUsable)
      throw new XmlTransformError(
        "runtime",
        "saxon-js stopped unexpectedly. Check that saxon-js and xslt3 are installed whole.",
      );
    Atomics.wait(this.counters, SLOTS.toApplication, seen, Math.min(WAIT_SLICE_MS, deadline.remainingMs + 1));
    return undefined;
  }
}
