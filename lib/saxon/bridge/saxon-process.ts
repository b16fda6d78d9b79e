import { pathToFileURL } from "node:url";
import { deserialize, getHeapStatistics, serialize } from "node:v8";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { type Deadline, offTheClock } from "../../base/deadline.js";
import { XmlTransformError } from "../../base/errors.js";
import { messageOf } from "../../base/failure.js";
import { Pacer } from "../../base/pacer.js";
import { processFile, saxonFiles } from "../find-saxon.js";
import type { Answer, Ending, Job, Outcome, Question, Ready, RelaySetup } from "./protocol.js";

/** Whoever waits for a job. */
export interface Waiter {
  readonly deadline: Pick<Deadline, "check" | "race" | "remainingMs" | "isCancellable" | "pauseFor">;
}

const WAIT_SLICE_MS = 10;
/** Once a job has proved long, only an answer that comes at once is worth blocking for. */
const SHORT_WAIT_MS = 0.5;
const START_TIMEOUT_MS = 60_000;
const STACK_MB = 48;

/** All else in the environment stays with the application: it may hold secrets, or flags for Node. */
const INHERITED: readonly string[] = ["TZ", "SystemRoot", "LD_LIBRARY_PATH", "NODE_ICU_DATA"];

/** A thread reports a file that fails to load by an event, which a blocked application never sees. This says it at once. */
const LOAD_RELAY = `
  const setup = require("node:worker_threads").workerData;
  import(setup.relayUrl).then(({ relay }) => relay(setup)).catch((error) => {
    setup.port.postMessage({ kind: "ended", isOutOfMemory: false, reason: String(error) });
    Atomics.add(setup.posted, 0, 1);
    Atomics.notify(setup.posted, 0);
  });`;

function startRelay(port: MessagePort, posted: Int32Array): Worker {
  const [saxonPath, compilerPath] = saxonFiles();
  const maxOldGenerationSizeMb = Math.floor(getHeapStatistics().heap_size_limit / 2 ** 20);
  const workerData: RelaySetup = {
    port,
    posted,
    relayUrl: pathToFileURL(processFile("relay")).href,
    nodePath: process.execPath,
    env: Object.fromEntries(INHERITED.map((name) => [name, process.env[name]])) as NodeJS.ProcessEnv,
    launch: { setup: { saxonPath, compilerPath }, resourceLimits: { maxOldGenerationSizeMb, stackSizeMb: STACK_MB } },
  };
  // Bundlers take `new Worker(…)` for a module that they should follow.
  return Reflect.construct(Worker, [
    LOAD_RELAY,
    { eval: true, workerData, transferList: [port], execArgv: [], env: {} },
  ]);
}

function cannotStart(reason: string): XmlTransformError {
  return new XmlTransformError(
    "runtime",
    `The process for saxon-js could not start: ${reason}\nIt needs to start threads and processes, and next-xml-transform, saxon-js and xslt3 whole in node_modules.`,
  );
}

function endedEarly({ isOutOfMemory, reason }: Ending): XmlTransformError {
  return isOutOfMemory
    ? new XmlTransformError(
        "limit",
        "The transform exhausted the heap. Look for endless recursion, or raise Node's --max-old-space-size.",
      )
    : new XmlTransformError("runtime", `saxon-js stopped unexpectedly: ${reason}`);
}

/**
 * saxon-js looks at no clock and no heap, and reads synchronously. In a process of its own it can be stopped, can wait for
 * an asynchronous answer, and can run out of memory alone, which a thread cannot when one large array is to blame. The
 * application waits synchronously for a short job, and for any job of a page that is being prerendered.
 */
export class SaxonProcess {
  private readonly channel: MessageChannel = new MessageChannel();
  private readonly posted: Int32Array = new Int32Array(new SharedArrayBuffer(4));
  private state: "new" | "ready" | "stopped" = "new";

  /** Asked between jobs only, when the one message that can come says that the process has ended. */
  isUsable(): boolean {
    if (receiveMessageOnPort(this.channel.port1) !== undefined) this.stop();
    return this.state !== "stopped";
  }

  stop(): void {
    this.state = "stopped";
    this.channel.port1.close();
  }

  /** If this throws, the process is in the middle of the job, and has been stopped. */
  async run(
    job: Job,
    answer: (question: Question) => Answer | Promise<Answer>,
    { deadline }: Waiter,
  ): Promise<Outcome> {
    try {
      const pacer = new Pacer(deadline);
      if (this.state === "new") {
        // This leaves any watchdog that the caller runs under, whose clock cannot be stopped.
        await Promise.resolve();
        await deadline.pauseFor(this.start(pacer));
      }
      this.post(job);
      for (let isIdle = false; ; ) {
        deadline.check();
        const waitMs: number = isIdle
          ? 0
          : Math.min(pacer.hasPaused ? SHORT_WAIT_MS : WAIT_SLICE_MS, deadline.remainingMs + 1);
        const message = job.kind === "compile" ? offTheClock(() => this.receive(waitMs)) : this.receive(waitMs);
        if (message?.kind === "ended") throw endedEarly(message);
        if (message?.kind === "done" || message?.kind === "failed") return message;
        if (message !== undefined && message.kind !== "ready") {
          const reply = answer(message);
          this.post(reply instanceof Promise ? await deadline.race(reply) : reply);
        }
        isIdle = message === undefined && pacer.hasPaused;
        if (isIdle) await pacer.idle();
        else if (pacer.isDue) await pacer.pause();
      }
    } catch (error) {
      this.stop();
      throw error;
    }
  }

  private async start(pacer: Pacer): Promise<void> {
    try {
      offTheClock(() => startRelay(this.channel.port2, this.posted))
        .on("error", () => this.stop())
        .unref();
    } catch (error) {
      throw error instanceof XmlTransformError ? error : cannotStart(messageOf(error));
    }
    let message: ReturnType<SaxonProcess["receive"]>;
    for (const end = performance.now() + START_TIMEOUT_MS; message === undefined && performance.now() < end; ) {
      if (pacer.isDue) await pacer.pause();
      message = offTheClock(() => this.receive(WAIT_SLICE_MS));
    }
    if (message?.kind === "ended") throw cannotStart(message.reason);
    if (message === undefined) throw cannotStart(`It gave no sign of life for ${START_TIMEOUT_MS / 1000} seconds.`);
    this.state = "ready";
  }

  private post(message: Job | Answer): void {
    const bytes = new Uint8Array(serialize(message));
    this.channel.port1.postMessage(bytes, [bytes.buffer]);
  }

  /** Blocks until there is a message, or for `waitMs`. */
  private receive(waitMs: number): Ready | Question | Outcome | Ending | undefined {
    for (;;) {
      const seen = Atomics.load(this.posted, 0);
      const received = receiveMessageOnPort(this.channel.port1);
      if (received !== undefined)
        return ArrayBuffer.isView(received.message) ? deserialize(received.message as Uint8Array) : received.message;
      if (this.state === "stopped") return { kind: "ended", isOutOfMemory: false, reason: "Its thread failed." };
      if (Atomics.wait(this.posted, 0, seen, waitMs) === "timed-out") return undefined;
    }
  }
}
