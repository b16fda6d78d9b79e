// The sets that escapes stand for (XML Schema 1.1 part 2, appendix G.4), as the inside of a JavaScript class.
import { meter } from "../../../../../base/deadline.js";
import { type Range, rangesOfBlock } from "./blocks.js";

const LAST_CODE_POINT = 0x10ffff;
const LAST_WITH_CASE = 0x1e943;

/** A character that means itself, inside a class or outside. */
export function literal(code: number): string {
  const character = String.fromCodePoint(code);
  return /\w/.test(character) ? character : `\\u{${code.toString(16)}}`;
}

export function rangeSource([first, last]: Range): string {
  return first === last ? literal(first) : `${literal(first)}-${literal(last)}`;
}

function setSource(ranges: readonly Range[], isComplement: boolean): string {
  if (!isComplement) return ranges.map(rangeSource).join("");
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of ranges.toSorted(([left], [right]) => left - right)) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  return setSource(next > LAST_CODE_POINT ? gaps : [...gaps, [next, LAST_CODE_POINT]], false);
}

// These list the first and the last character of each range.
const SPACES = "\t\n\r\r  ";
const NAME_STARTS =
  "::AZ__az\xC0\xD6\xD8\xF6\xF8\u02FF\u0370\u037D\u037F\u1FFF\u200C\u200D\u2070\u218F\u2C00\u2FEF\u3001\uD7FF" +
  "\uF900\uFDCF\uFDF0\uFFFD\u{10000}\u{EFFFF}";
const BOUNDS: Readonly<Record<string, string>> = {
  s: SPACES,
  i: NAME_STARTS,
  c: `${NAME_STARTS}-.09\xB7\xB7\u0300\u036F\u203F\u2040`,
};

const BY_CATEGORY: Readonly<Record<string, string>> = {
  d: "\\p{Nd}",
  D: "\\P{Nd}",
  w: "\\p{L}\\p{M}\\p{N}\\p{S}",
  W: "\\p{P}\\p{Z}\\p{C}",
};

/** For the letter of an escape such as `\s`. */
export function escapedSet(letter: string): string | undefined {
  const bounds = BOUNDS[letter.toLowerCase()];
  if (bounds === undefined || letter > "z") return BY_CATEGORY[letter];
  const codes = Array.from(bounds, (character) => character.codePointAt(0) as number);
  const ranges = codes.flatMap((code, index): Range[] => (index % 2 === 0 ? [[code, codes[index + 1]]] : []));
  return setSource(ranges, letter < "a");
}

/** For the name in `\p{…}` or, as its complement, `\P{…}`. */
export function propertySet(name: string, isComplement: boolean): string | undefined {
  if (/^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/.test(name)) {
    return `\\${isComplement ? "P" : "p"}{${name}}`;
  }
  const ranges = name.startsWith("Is") ? rangesOfBlock(name.slice(2)) : [];
  return ranges.length === 0 ? undefined : setSource(ranges, isComplement);
}

/** The characters outside a range that differ only in case from one inside it. */
export function caseVariants([first, last]: Range): string {
  let variants = "";
  for (let code = first; code <= Math.min(last, LAST_WITH_CASE); code++) {
    const character = String.fromCodePoint(code);
    for (const variant of [character.toLowerCase(), character.toUpperCase()]) {
      const other = variant.codePointAt(0) as number;
      if ((other < first || other > last) && variant.length === character.length) variants += literal(other);
    }
    meter.fuel--;
  }
  return variants;
}
