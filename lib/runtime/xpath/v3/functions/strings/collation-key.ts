// fn:collation-key, section 5.3.7. `Intl` has no sort keys, so the collation is asked where each character stands among
// all others. A key has the weights of the letters, then those of the accents, then those of the case.
import { burn } from "../../../../../base/deadline.js";
import { normalizeUnicode } from "../../../../../base/text/normalize-unicode.js";
import type { Collation, Compare, Levels } from "../../values/collations.js";

const LATIN = [..."abcdefghijklmnopqrstuvwxyz"];
/** It is ignored, but keeps two letters from being read as one. */
const SEPARATOR = "\u034F";
const LAST_OF_ALL = "\uFFFF";
/** No character sorts as more letters than U+FDFA. */
const LONGEST_EXPANSION = 18;
const MOST_UNITS_KEPT = 10_000;

/** The number of leading entries for which the test holds. */
function countWhile(sorted: readonly string[], holds: (entry: string) => boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(sorted[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

function codesOf(text: string): number[] {
  return Array.from(text, (character) => (character.codePointAt(0) as number) + 1);
}

/** Letters that sort as one, such as ch in Czech, in each of their cases. */
function contractionsOf(compare: Compare): string[] {
  const longer = (starts: readonly string[]): string[] =>
    starts.flatMap((start) =>
      LATIN.filter((end) => compare(start + end, start + SEPARATOR + end) !== 0).map((end) => start + end),
    );
  const pairs = longer(LATIN);
  return [...longer(pairs), ...pairs].flatMap((all) => [all, all[0].toUpperCase() + all.slice(1), all.toUpperCase()]);
}

/** A character that sorts as several, as ß does, lies among the words that start with the letter before it. */
function withoutExpansions(sorted: readonly string[], compare: Compare): string[] {
  let letter = sorted[0];
  return sorted.filter((entry) => {
    if (compare(entry, letter + LAST_OF_ALL) > 0) letter = entry;
    return compare(entry, letter) === 0;
  });
}

class Weights {
  /** Finds what is weighed as a whole: a number, a contraction or a character, each with its accents. */
  readonly units: RegExp;
  private readonly alphabet: string[];
  private readonly known: Map<string, number[][]> = new Map();

  constructor(private readonly levels: Levels) {
    const [byLetter] = levels.compares;
    const contractions = contractionsOf(byLetter);
    const characters = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter(
      (character) => !/[\p{Cn}\p{Co}\p{Cs}]/u.test(character) && byLetter(character, "") !== 0,
    );
    const finest = levels.compares[levels.compares.length - 1];
    this.alphabet = withoutExpansions([...characters, ...contractions].sort(finest), byLetter);
    this.units = new RegExp(
      `(?:${[...(levels.isNumeric ? ["\\d+"] : []), ...contractions, "[^]"].join("|")})\\p{M}*`,
      "gu",
    );
  }

  /** A list for each level. */
  of(unit: string): number[][] {
    const weights = this.known.get(unit) ?? this.weigh(unit);
    if (this.known.size >= MOST_UNITS_KEPT) this.known.clear();
    this.known.set(unit, weights);
    return weights;
  }

  private weigh(unit: string): number[][] {
    burn(256);
    const { compares, isNumeric } = this.levels;
    const digits = isNumeric ? /^0*(\d+)/.exec(unit)?.[1] : undefined;
    const { letters, plainest } = digits === undefined ? this.lettersOf(unit) : this.numberOf(digits);
    const start = countWhile(this.alphabet, (entry) => compares[0](entry, unit) < 0);
    const end = countWhile(this.alphabet, (entry) => compares[0](entry, unit) <= 0);
    let peers = letters.length === 1 ? this.alphabet.slice(start, end) : [plainest];
    const finer = compares.slice(1).map((compare) => {
      if (compare(unit, "") === 0) return [];
      const below = 2 * peers.filter((peer) => compare(peer, unit) < 0).length;
      const equal = peers.filter((peer) => compare(peer, unit) === 0);
      peers = equal.length > 0 ? equal : [unit.toLowerCase()];
      // What equals no character lies between two, and only its own code points tell it from others there.
      const own = equal.length > 0 ? [below + 2] : [below + 1, ...codesOf(normalizeUnicode(unit, "NFD").toLowerCase())];
      return [...own, ...letters.slice(1).map(() => 2)];
    });
    return [letters, ...finer];
  }

  /** Spells a unit in the alphabet, taking at each place the last letter that does not go beyond it. */
  private lettersOf(unit: string): { letters: number[]; plainest: string } {
    const { alphabet } = this;
    const [compare] = this.levels.compares;
    const letters: number[] = [];
    let plainest = "";
    while (compare(plainest, unit) !== 0) {
      const last = alphabet[countWhile(alphabet, (entry) => compare(plainest + entry, unit) <= 0) - 1];
      if (last === undefined || letters.length === LONGEST_EXPANSION)
        return { letters: [...letters, ...codesOf(unit.toLowerCase())], plainest };
      const first = countWhile(alphabet, (entry) => compare(entry, last) < 0);
      letters.push(first + 1);
      plainest += alphabet[first] + SEPARATOR;
    }
    return { letters, plainest };
  }

  private numberOf(digits: string): { letters: number[]; plainest: string } {
    return { letters: [...this.lettersOf("0").letters, digits.length, ...codesOf(digits)], plainest: digits };
  }
}

const weightsByCollation = new WeakMap<Levels, Weights>();

export function collationKey(text: string, { fold, levels }: Collation): Uint8Array {
  if (levels === undefined) return new TextEncoder().encode(fold?.(text));
  const weights = weightsByCollation.get(levels) ?? new Weights(levels);
  weightsByCollation.set(levels, weights);
  const lists = levels.compares.map((): number[] => []);
  for (const [unit] of normalizeUnicode(text, "NFC").matchAll(weights.units)) {
    burn(1);
    for (const [level, own] of weights.of(unit).entries()) for (const weight of own) lists[level].push(weight);
  }
  if (levels.isIdentical) lists.push(codesOf(normalizeUnicode(text, "NFD")));
  // No weight is 0, so a text that has run out sorts before one that goes on.
  const all = lists.flatMap((list) => [...list, 0]);
  return Uint8Array.from(
    { length: all.length * 3 },
    (_, index) => all[Math.floor(index / 3)] >> (16 - 8 * (index % 3)),
  );
}
