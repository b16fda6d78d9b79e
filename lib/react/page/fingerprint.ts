import { digest } from "#platform";
import { bytesOf, fromBase64, toHex } from "../../base/text/bytes.js";

/** A short name for a text, which is safe in CSS and HTML alike. */
export async function idOf(text: string): Promise<string> {
  const start = (await digest("SHA-256", bytesOf(text))).slice(0, 8);
  return toHex(fromBase64(start.replaceAll("-", "+").replaceAll("_", "/"))).toLowerCase();
}
