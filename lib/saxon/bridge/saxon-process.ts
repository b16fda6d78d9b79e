import { setImmediate as nextTurn } from "node:timers/promises";
import { deserialize, getHeapStatistics, serialize } from "node:v8";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Deadline } from "../../base/deadline.js";
import { XmlTransformError } from "../../base/errors.js";
import { saxonFiles } from "../find-saxon.js";
import { serveJobs } from "../process/jobs.js";
import { createNodeExchange } from "../process/nodes.js";
import { hostSaxon, relay } from "../process/relay.js";
import { createSandbox } from "../process/sandbox.js";
import type { Answer, Job, Launch, Outcome, Question, RelaySetup, Slots } from "./protocol.js";

/** The global function of the saxon process through which stylesheets reach the application. */
export const HOST_FUNCTION = "xmlTransformHost";

export interface Waiting {
  readonly deadline: Deadline;
  /** With a signal, long waits give the event loop a turn now and then, so that it can fire. */
  readonly signal?: AbortSignal;
}

const SLOTS: Slots = { messages: 0, ended: 1 };
const OUT_OF_MEMORY = 2;
const WAIT_SLICE_MS = 50;
const STACK_MB = 48;

/** All else in the environment stays with the application: it may hold secrets, or flags for Node. */
const INHERITED: readonly string[] = ["TZ", "SystemRoot", "LD_LIBRARY_PATH", "NODE_ICU_DATA"];

/** The code travels as source text, not as files: a bundler moves files, and leaves a function as it is. */
function describeLaunch(): Launch {
  const [saxonPath, compilerPath] = saxonFiles();
  return {
    source: `(${serveJobs})(require, ${createSandbox}, ${createNodeExchange})`,
    setup: { saxonPath, compilerPath, hostFunction: HOST_FUNCTION },
    resourceLimits: {
      maxOldGenerationSizeMb: Math.floor(getHeapStatistics().heap_size_limit / 2 ** 20),
      stackSizeMb: STACK_MB,
    },
    env: Object.fromEntries(INHERITED.map((name) => [name, process.env[name]])) as NodeJS.ProcessEnv,
  };
}

/**
 * saxon-js looks at no clock and no heap, and reads synchronously. In a process of its own it can be stopped, can wait for
 * an asynchronous answer, and can run out of memory alone, which a thread cannot when one large array is to blame. The
 * application waits for it synchronously, as it would for a call, so a page that uses it still prerenders.
 */
export class SaxonProcess {
  private readonly port: MessagePort;
  private readonly counters: Int32Array = new Int32Array(new SharedArrayBuffer(8));
  private isStopped: boolean = false;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    const workerData: RelaySetup = {
      port: port2,
      counters: this.counters,
      slots: SLOTS,
      command: process.execPath,
      args: ["--input-type=commonjs", "--eval", `(${hostSaxon})(require)`],
      launch: describeLaunch(),
    };
    const options = { eval: true, workerData, transferList: [port2], execArgv: [], env: {} };
    // Bundlers take `new Worker(…)` for a module that they should follow.
    const worker: Worker = Reflect.construct(Worker, [`(${relay})(require)`, options]);
    worker.on("error", () => this.stop()).unref();
  }

  get isUsable(): boolean {
    return !this.isStopped && Atomics.load(this.counters, SLOTS.ended) === 0;
  }

  stop(): void {
    this.isStopped = true;
    this.port.close();
  }

  /** If this throws, the process is in the middle of the job, and has been stopped. */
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
    const bytes = new Uint8Array(serialize(message));
    this.port.postMessage(bytes, [bytes.buffer]);
  }

  private receive(deadline: Deadline): Question | Outcome | undefined {
    deadline.check();
    const seen = Atomics.load(this.counters, SLOTS.messages);
    const received = receiveMessageOnPort(this.port);
    if (received !== undefined) return deserialize(received.message);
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
    Atomics.wait(this.counters, SLOTS.messages, seen, Math.min(WAIT_SLICE_MS, deadline.remainingMs + 1));
    return undefined;
  }
}
