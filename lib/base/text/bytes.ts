// Bytes to and from text, on top of the few operations that each platform has its own way to do.
import { latin1Bytes, latin1Text, utf8Bytes, utf8Length } from "#platform";
import { replaceEach } from "../string-builder.js";

export function byteLengthOf(content: string | Uint8Array): number {
  return typeof content === "string" ? utf8Length(content) : content.length;
}

export function bytesOf(content: string | Uint8Array): Uint8Array {
  return typeof content === "string" ? utf8Bytes(content) : content;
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
