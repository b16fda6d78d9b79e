// Sets of UTF-16 code units. .NET matches unit by unit, which JavaScript does only without the `u` flag, and then it
// has no \p{…}. So each class is worked out here, and written as plain ranges.
import { lack, raise } from "../runtime/exceptions.js";

/** Sorted ranges that neither touch nor overlap. Both ends are included. */
export type CharSet = readonly (readonly [first: number, last: number])[];

const LAST = 0xffff;
export const EVERYTHING: CharSet = [[0, LAST]];

const BLOCKS: Readonly<Record<string, readonly [number, number] | undefined>> = {
  IsBasicLatin: [0, 0x7f],
  "IsLatin-1Supplement": [0x80, 0xff],
  "IsLatinExtended-A": [0x100, 0x17f],
  "IsLatinExtended-B": [0x180, 0x24f],
  IsCombiningDiacriticalMarks: [0x300, 0x36f],
  IsGreek: [0x370, 0x3ff],
  IsCyrillic: [0x400, 0x4ff],
  IsHebrew: [0x590, 0x5ff],
  IsArabic: [0x600, 0x6ff],
  IsThai: [0xe00, 0xe7f],
  IsGeneralPunctuation: [0x2000, 0x206f],
  IsHiragana: [0x3040, 0x309f],
  IsKatakana: [0x30a0, 0x30ff],
  IsCJKUnifiedIdeographs: [0x4e00, 0x9fff],
  IsHangulSyllables: [0xac00, 0xd7af],
};
const SHORTHANDS: Readonly<Record<string, string>> = {
  d: "\\p{Nd}",
  w: "[\\p{L}\\p{Mn}\\p{Nd}\\p{Pc}]",
  s: "[\\p{Z}\\t-\\r\\x85]",
};
const ASCII_SHORTHANDS: Readonly<Record<string, string>> = { d: "[0-9]", w: "\\w", s: "[ \\t-\\r]" };

const known = new Map<string, CharSet>();
let allUnits: string | undefined;

export function union(...sets: CharSet[]): CharSet {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous !== undefined && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complement(set: CharSet): CharSet {
  const starts = [0, ...set.map(([, last]) => last + 1)];
  return starts
    .map((first, index) => [first, (set[index]?.[0] ?? LAST + 1) - 1] as const)
    .filter(([first, last]) => first <= last);
}

export function contains(set: CharSet, unit: number): boolean {
  for (const [first, last] of set) if (unit <= last) return unit >= first;
  return false;
}

/** The units that a JavaScript class matches. */
function matching(source: string): CharSet {
  let set = known.get(source);
  if (set === undefined) {
    // One lone surrogate stands for them all, since neighbours would pair up.
    allUnits ??= Buffer.from(
      Uint16Array.from({ length: LAST + 1 }, (_, unit) => (unit >> 11 === 0x1b ? 0xdc00 : unit)).buffer,
    ).toString("utf16le");
    set = [...allUnits.matchAll(new RegExp(`${source}+`, "gu"))].map(({ index, 0: run }) => [
      index,
      index + run.length - 1,
    ]);
    known.set(source, set);
  }
  return set;
}

/** `letter` is that of \d, \w, \s or their capitals. */
export function shorthand(letter: string, isAscii: boolean = false): CharSet {
  const set = matching((isAscii ? ASCII_SHORTHANDS : SHORTHANDS)[letter.toLowerCase()]);
  return letter >= "a" ? set : complement(set);
}

export function category(name: string): CharSet {
  if (/^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?|C[cfson]?)$/.test(name))
    return matching(`\\p{${name}}`);
  if (!name.startsWith("Is")) raise("Argument", `Unknown property '${name}'.`);
  return [BLOCKS[name] ?? lack(`the Unicode block ${name}`)];
}

/** Adds the other case of each letter. */
export function withBothCases(set: CharSet): CharSet {
  const others: [number, number][] = [];
  const isSmall = set.reduce((sum, [first, last]) => sum + last - first, 0) < 256;
  for (const [first, last] of isSmall ? set : matching("\\p{LC}")) {
    for (let unit = first; unit <= last; unit++) {
      const char = String.fromCharCode(unit);
      const other = char === char.toLowerCase() ? char.toUpperCase() : char.toLowerCase();
      if (other.length === 1 && other !== char && contains(set, unit))
        others.push([other.charCodeAt(0), other.charCodeAt(0)]);
    }
  }
  return union(set, others);
}

export function sourceOfSet(set: CharSet): string {
  const written = (unit: number): string => `\\u${unit.toString(16).padStart(4, "0")}`;
  return `[${set.map(([first, last]) => (first === last ? written(first) : `${written(first)}-${written(last)}`)).join("")}]`;
}
