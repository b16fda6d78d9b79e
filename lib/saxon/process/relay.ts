// A thread of the application, which can wait synchronously for a thread but not for a process. It starts the saxon
// process, and passes messages both ways.
import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Ending, RelaySetup } from "../bridge/protocol.js";
import { HEADER_BYTES, headerFor, lengthIn, OUT_OF_MEMORY } from "./wire.js";

const MOST_ERROR_CHARACTERS = 2000;

export function relay({ port, posted, nodePath, env, launch }: RelaySetup): void {
  const post = (message: Uint8Array<ArrayBuffer> | Ending): void => {
    port.postMessage(message, message instanceof Uint8Array ? [message.buffer] : []);
    Atomics.add(posted, 0, 1);
    Atomics.notify(posted, 0);
  };
  const end = (reason: string, isOutOfMemory: boolean = false): void => {
    post({ kind: "ended", reason, isOutOfMemory });
    port.close();
  };

  const main = fileURLToPath(new URL("main.js", import.meta.url));
  // On Windows, Node asks the console for a title unless it is given one, and aborts if there is none.
  const args = ["--title=xml-transform-saxon", main];
  const child = spawn(nodePath, args, { stdio: ["pipe", "pipe", "pipe", "ipc"], env, windowsHide: true });
  let errors = "";
  child.stderr?.on("data", (chunk: Buffer) => {
    errors = (errors + chunk).slice(0, MOST_ERROR_CHARACTERS);
  });
  child.on("error", ({ message }) => end(message));
  child.on("close", (code, signal) => {
    const reason =
      /^\w*Error\b.*/m.exec(errors)?.[0] ?? (errors.trim() || `It ended with ${signal ?? `code ${code}`}.`);
    // When one allocation is too large, V8 aborts or the system kills the process, and there is no exit code.
    end(reason, code !== 1 && (code === null || code >= OUT_OF_MEMORY));
  });
  // A write fails only if the process has ended, which is reported above with its reason.
  child.stdin?.on("error", () => {});
  if (child.connected) child.send(launch, () => {});

  port.on("close", () => child.kill("SIGKILL"));
  port.on("message", (body: Uint8Array) => {
    child.stdin?.cork();
    child.stdin?.write(headerFor(body));
    child.stdin?.write(body);
    child.stdin?.uncork();
  });

  // The process waits for the application after each message, so no chunk holds parts of two.
  let chunks: Buffer[] = [];
  let received = 0;
  child.stdout?.on("data", (chunk: Buffer) => {
    chunks.push(chunk);
    received += chunk.length;
    if (received < HEADER_BYTES || received < HEADER_BYTES + lengthIn(Buffer.concat(chunks, HEADER_BYTES))) return;
    post(new Uint8Array(Buffer.concat(chunks).subarray(HEADER_BYTES)));
    [chunks, received] = [[], 0];
  });
}
