// `#platform` with only what the web's standards give: browsers, workers and Next's Edge runtime. node.ts says what each
// export is for.
import type { MaybePromise } from "../pending.js";
import type { Charsets, Heap } from "./types.js";

export * from "./web-paths.js";

export const HAS_DISK: boolean = false;

/** V8's limit, which is the lowest. */
export const LONGEST_STRING: number = 2 ** 29 - 24;

export function isDevelopment(): boolean {
  try {
    // Bundlers write the value in here.
    return process.env.NODE_ENV === "development";
  } catch {
    return false;
  }
}

export function measureHeap(): Heap | undefined {
  return undefined;
}

export function nextTimer(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

export { nextTimer as nextTurn };

export const CAN_INTERRUPT: boolean = false;

export function runWithin<T>(_timeoutMs: number, work: () => T, _onTimeout: () => T): T {
  return work();
}

export function showValue(value: unknown): string {
  try {
    return (value instanceof Error ? undefined : JSON.stringify(value)) ?? String(value);
  } catch {
    return Object.prototype.toString.call(value);
  }
}

export function digest(algorithm: "SHA-1" | "SHA-256", ...parts: Uint8Array[]): MaybePromise<string> {
  // A page that is not served over HTTPS has no hash functions. The bytes themselves tell as well whether two are equal.
  if (crypto.subtle === undefined) return btoa(latin1Text(joinBytes(parts)));
  return crypto.subtle.digest(algorithm, joinBytes(parts) as Uint8Array<ArrayBuffer>).then((hash) =>
    btoa(latin1Text(new Uint8Array(hash)))
      .replaceAll("+", "-")
      .replaceAll("/", "_")
      .replaceAll("=", ""),
  );
}

export async function importCharsets(): Promise<Charsets> {
  return (await import("./web-charsets.js")).WEB_CHARSETS;
}

export function allocateBytes(length: number): Uint8Array {
  return new Uint8Array(length);
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export function compareBytes(left: Uint8Array, right: Uint8Array): number {
  const length = Math.min(left.length, right.length);
  let index = 0;
  while (index < length && left[index] === right[index]) index++;
  return Math.sign(index < length ? left[index] - right[index] : left.length - right.length);
}

export function includesByte(bytes: Uint8Array, byte: number): boolean {
  return bytes.includes(byte);
}

export function isAsciiBytes(bytes: Uint8Array): boolean {
  for (let index = 0; index < bytes.length; index++) if (bytes[index] > 0x7f) return false;
  return true;
}

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export function utf8Length(text: string): number {
  return utf8Bytes(text).length;
}

export function utf8Bytes(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function writeUtf8(text: string, bytes: Uint8Array, offset: number): number {
  return new TextEncoder().encodeInto(text, bytes.subarray(offset)).written;
}

export function utf8Text(bytes: Uint8Array): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

export function latin1Bytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

const MOST_ARGUMENTS = 8192;

/** Not through TextDecoder, whose "latin1" is windows-1252. */
export function latin1Text(bytes: Uint8Array, length: number = bytes.length): string {
  const pieces: string[] = [];
  for (let start = 0; start < length; start += MOST_ARGUMENTS)
    pieces.push(
      Reflect.apply(String.fromCharCode, null, bytes.subarray(start, Math.min(length, start + MOST_ARGUMENTS))),
    );
  return pieces.join("");
}

export function utf16Bytes(text: string): Uint8Array {
  const units = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) units.setUint16(index * 2, text.charCodeAt(index), true);
  return new Uint8Array(units.buffer);
}

export function utf16Text(bytes: Uint8Array): string {
  return new TextDecoder("utf-16le", { ignoreBOM: true }).decode(bytes);
}
