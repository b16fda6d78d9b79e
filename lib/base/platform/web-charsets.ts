// The web decodes every set of the Encoding Standard, and encodes none. So each table is found by decoding.
import type { Charsets } from "./types.js";

const QUESTION_MARK = 0x3f;

/** Puts back the punctuation that the standard's labels have. */
function decoderFor(key: string): TextDecoder | undefined {
  const label = key.replace(/^(?:iso(8859)|(windows|euc|koi8)|(shift))/, (_, iso?: string, stem?: string) =>
    iso ? "iso-8859-" : stem ? `${stem}-` : "shift_",
  );
  try {
    return new TextDecoder(label);
  } catch {
    return undefined;
  }
}

const tables = new Map<string, Map<string, number[]>>();

/** The bytes of each character that takes one or two. */
function tableOf(key: string): Map<string, number[]> {
  const known = tables.get(key);
  if (known !== undefined) return known;
  const table = new Map<string, number[]>();
  const decoder = decoderFor(key) as TextDecoder;
  const add = (...bytes: number[]): boolean => {
    const character = decoder.decode(Uint8Array.from(bytes));
    const isOne = character.length === 1 && character !== "\uFFFD";
    if (isOne && !table.has(character)) table.set(character, bytes);
    return isOne;
  };
  for (let lead = 0; lead < 256; lead++) if (!add(lead)) for (let trail = 0x40; trail < 256; trail++) add(lead, trail);
  tables.set(key, table);
  return table;
}

export const WEB_CHARSETS: Charsets = {
  has: (key) => decoderFor(key) !== undefined,
  decode: (bytes, key) => (decoderFor(key) as TextDecoder).decode(bytes),
  encode(text, key) {
    const table = tableOf(key);
    const bytes = new Uint8Array(text.length * 2);
    let length = 0;
    for (const character of text) for (const byte of table.get(character) ?? [QUESTION_MARK]) bytes[length++] = byte;
    return bytes.subarray(0, length);
  },
};
