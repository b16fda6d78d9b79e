// Bytes to and from text, on top of the few operations that each platform has its own way to do.
import { allocateBytes, latin1Bytes, latin1Text, utf8Bytes, utf8Length, writeUtf8 } from "#platform";
import { replaceEach } from "../string-builder.js";
import { borrowBytes, giveBack, MOST_KEPT } from "./spare-bytes.js";

export const MOST_BYTES_PER_UNIT = 3;

export function byteLengthOf(content: string | Uint8Array): number {
  return typeof content === "string" ? utf8Length(content) : content.length;
}

export function bytesOf(content: string | Uint8Array): Uint8Array {
  return typeof content === "string" ? utf8Bytes(content) : content;
}

/** The UTF-8 of texts in a row. Measuring takes half as long as encoding, so only what cannot be borrowed is measured. */
export function utf8BytesOfAll(texts: readonly string[]): Uint8Array {
  const writeInto = (bytes: Uint8Array): number => texts.reduce((at, text) => at + writeUtf8(text, bytes, at), 0);
  const mostBytes = texts.reduce((sum, text) => sum + text.length * MOST_BYTES_PER_UNIT, 0);
  if (mostBytes > MOST_KEPT) {
    const measured = allocateBytes(texts.reduce((sum, text) => sum + utf8Length(text), 0));
    writeInto(measured);
    return measured;
  }
  const room = borrowBytes(mostBytes);
  const bytes = allocateBytes(writeInto(room));
  bytes.set(room.subarray(0, bytes.length));
  giveBack(room);
  return bytes;
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(latin1Text(bytes));
}

/** The text must be valid. */
export function fromBase64(text: string): Uint8Array {
  return latin1Bytes(atob(text));
}

/** In upper case, with `prefix` before each byte. */
export function toHex(bytes: Uint8Array, prefix: string = ""): string {
  const digits = (byte: string): string => byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0");
  return replaceEach(latin1Text(bytes), /./gs, (byte) => prefix + digits(byte));
}

/** The text must be valid. */
export function fromHex(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length / 2);
  for (let index = 0; index < bytes.length; index++)
    bytes[index] = Number.parseInt(text.slice(index * 2, index * 2 + 2), 16);
  return bytes;
}

/** Each byte of the text's UTF-8 as `%XX`. */
export function percentEncoded(text: string): string {
  return toHex(utf8Bytes(text), "%");
}
