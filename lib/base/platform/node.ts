// `#platform` on Node: all that the engine needs of the place where it runs. web.ts has the same exports.
import { Buffer, constants } from "node:buffer";
import { createHash } from "node:crypto";
import { setImmediate, setTimeout } from "node:timers/promises";
import { inspect } from "node:util";
import { getHeapStatistics } from "node:v8";
import { type Context, createContext, Script } from "node:vm";
import type { MaybePromise } from "../pending.js";
import type { Charsets, Heap } from "./types.js";

export { isAscii as isAsciiBytes, isUtf8 } from "node:buffer";
export * from "./node-paths.js";

/** OpenNext runs a build for Node on Cloudflare Workers, whose `node:v8` and `node:vm` are stubs. */
const IS_WORKER = globalThis.navigator?.userAgent === "Cloudflare-Workers";

/** Whether the application's own files are there to be read. */
export const HAS_DISK: boolean = !IS_WORKER;

export const LONGEST_STRING: number = constants.MAX_STRING_LENGTH;

export function isDevelopment(): boolean {
  return process.env.NODE_ENV === "development";
}

/** Nothing where the platform does not tell. */
export function measureHeap(): Heap | undefined {
  if (IS_WORKER) return undefined;
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return { used, limit };
}

/** Lets the event loop turn once. */
export function nextTurn(): Promise<void> {
  return setImmediate();
}

/** Lets it turn, and its timers run. */
export function nextTimer(): Promise<void> {
  return setTimeout();
}

export const CAN_INTERRUPT: boolean = !IS_WORKER;

let runner: { script: Script; context: Context } | undefined;

/** Stops `work` wherever it is after `timeoutMs`, if the platform can, and then gives what `onTimeout` does. */
export function runWithin<T>(timeoutMs: number, work: () => T, onTimeout: () => T): T {
  if (!CAN_INTERRUPT) return work();
  runner ??= { script: new Script("work()"), context: createContext({}) };
  runner.context.work = work;
  try {
    return runner.script.runInContext(runner.context, { timeout: timeoutMs, displayErrors: false });
  } catch (thrown) {
    if ((thrown as { code?: unknown } | null)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw thrown;
    return onTimeout();
  } finally {
    runner.context.work = undefined;
  }
}

/** Any value in a few words, for a message. */
export function showValue(value: unknown): string {
  return inspect(value, { depth: 1 }).split("\n    at ")[0];
}

/** A fingerprint of the parts, in base64url. */
export function digest(algorithm: "SHA-1" | "SHA-256", ...parts: Uint8Array[]): MaybePromise<string> {
  const hash = createHash(algorithm.replace("-", ""));
  for (const part of parts) hash.update(part);
  return hash.digest("base64url");
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Node 20's TextDecoder reads windows-1252 as ISO-8859-1, so the character sets come from iconv-lite. */
export async function importCharsets(): Promise<Charsets> {
  const { default: iconv } = await import("iconv-lite");
  return {
    has: (key) => iconv.encodingExists(key),
    encode: (text, key) => iconv.encode(text, key),
    decode: (bytes, key) => iconv.decode(asBuffer(bytes), key, { stripBOM: false }),
  };
}

/** What the bytes hold at first is not defined. */
export function allocateBytes(length: number): Uint8Array {
  return Buffer.allocUnsafe(length);
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  return Buffer.concat(parts);
}

export function compareBytes(left: Uint8Array, right: Uint8Array): number {
  return Buffer.compare(left, right);
}

export function includesByte(bytes: Uint8Array, byte: number): boolean {
  return asBuffer(bytes).includes(byte);
}

export function utf8Length(text: string): number {
  return Buffer.byteLength(text);
}

export function utf8Bytes(text: string): Uint8Array {
  return Buffer.from(text);
}

/** Gives the number of bytes, for which there must be room. */
export function writeUtf8(text: string, bytes: Uint8Array, offset: number): number {
  return asBuffer(bytes).write(text, offset);
}

/** A byte-order mark is kept. */
export function utf8Text(bytes: Uint8Array): string {
  return asBuffer(bytes).toString();
}

/** The low byte of each UTF-16 unit. */
export function latin1Bytes(text: string): Uint8Array {
  return Buffer.from(text, "latin1");
}

/** One character for each of the first `length` bytes. */
export function latin1Text(bytes: Uint8Array, length: number = bytes.length): string {
  return asBuffer(bytes).toString("latin1", 0, length);
}

/** Little-endian. */
export function utf16Bytes(text: string): Uint8Array {
  return Buffer.from(text, "utf16le");
}

/** Of an even number of bytes, little-endian. */
export function utf16Text(bytes: Uint8Array): string {
  return asBuffer(bytes).toString("utf16le");
}
