// These run from their source text, so each may use nothing outside its own body.

import type { Launch, RelaySetup } from "../bridge/protocol.js";

/**
 * Runs in a thread of the application, which can wait synchronously for a thread but not for a process. It starts the
 * saxon process, and passes messages both ways, each as its length and its bytes.
 */
export function relay(load: NodeJS.Require): void {
  const { workerData } = load("node:worker_threads") as typeof import("node:worker_threads");
  const { spawn } = load("node:child_process") as typeof import("node:child_process");
  const { Buffer: Bytes } = load("node:buffer") as typeof import("node:buffer");
  const { port, counters, slots, command, args, launch } = workerData as RelaySetup;
  const wake = (): void => {
    Atomics.add(counters, slots.messages, 1);
    Atomics.notify(counters, slots.messages);
  };
  const child = spawn(command, args, { stdio: ["pipe", "pipe", "ignore", "ipc"], env: launch.env, windowsHide: true });
  const end = (reason: number): void => {
    Atomics.store(counters, slots.ended, reason);
    wake();
    port.close();
  };
  child.on("error", () => end(1));
  child.on("exit", (code) => end(code === 1 ? 1 : 2));
  child.stdin?.on("error", () => {});
  child.send(launch);

  port.on("close", () => child.kill("SIGKILL"));
  port.on("message", (bytes: Uint8Array) => {
    child.stdin?.cork();
    child.stdin?.write(Bytes.from(Uint32Array.of(bytes.length).buffer));
    child.stdin?.write(bytes);
    child.stdin?.uncork();
  });

  // The process waits for an answer after each message, so no chunk holds parts of two.
  let chunks: Uint8Array[] = [];
  let received = 0;
  child.stdout?.on("data", (chunk: Uint8Array) => {
    chunks.push(chunk);
    received += chunk.length;
    if (received < 4 || received < 4 + new Uint32Array(new Uint8Array(Bytes.concat(chunks, 4)).buffer)[0]) return;
    const bytes = new Uint8Array(Bytes.concat(chunks).subarray(4));
    [chunks, received] = [[], 0];
    port.postMessage(bytes, [bytes.buffer]);
    wake();
  });
}

/** The saxon process's own thread. The work goes to another, which can have a deep stack, so this one can see its parent go. */
export function hostSaxon(load: NodeJS.Require): void {
  const threads = load("node:worker_threads") as typeof import("node:worker_threads");
  const own = load("node:process") as NodeJS.Process;
  own.on("disconnect", () => own.kill(own.pid, "SIGKILL"));
  own.once("message", ({ source, setup, resourceLimits }: Launch) => {
    const options = { eval: true, workerData: setup, resourceLimits, stdout: true, stderr: true };
    Reflect.construct(threads.Worker, [source, options]).on("error", ({ code }: NodeJS.ErrnoException) =>
      own.exit(code === "ERR_WORKER_OUT_OF_MEMORY" ? 2 : 1),
    );
  });
}
