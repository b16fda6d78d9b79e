import { meter } from "../../base/deadline.js";
import type { Environment } from "../../xpath/library.js";

const MOST_COLLATORS = 64;
const collators = new Map<string, Intl.Collator>();

const ENGLISH = /^en(?:-[A-Z]{2})?$/;
const PLAIN = /^[a-zA-Z0-9 ]*$/;

function isLanguageTag(tag: string): boolean {
  try {
    return tag !== "" && Intl.getCanonicalLocales(tag).length > 0;
  } catch {
    return false;
  }
}

function collatorFor(lang: string, locale: string, isUpperFirst: boolean): Intl.Collator {
  const key = `${lang} ${locale} ${isUpperFirst}`;
  let collator = collators.get(key);
  if (collator === undefined) {
    // Without the last choice, an unknown language would fall back on the machine's.
    const choices = [...[lang, locale].filter(isLanguageTag), "en-US"];
    collator = new Intl.Collator(choices, isUpperFirst ? { caseFirst: "upper" } : {});
    if (collators.size >= MOST_COLLATORS) collators.clear();
    collators.set(key, collator);
  }
  return collator;
}

/**
 * English orders spaces, digits and unaccented letters as their lower-case codes do. That needs no collator, the first
 * of which takes longer to make than a small transform does. Undefined if case would have to break a tie.
 */
function sortedPlainly(distinct: readonly string[]): string[] | undefined {
  const byLowerCase = new Map<string, string>();
  for (const text of distinct) {
    if (!PLAIN.test(text)) return undefined;
    byLowerCase.set(text.toLowerCase(), text);
  }
  if (byLowerCase.size < distinct.length) return undefined;
  return [...byLowerCase.keys()].sort().map((lowerCase) => byLowerCase.get(lowerCase) as string);
}

/** A number for each key, in the keys' order. Collating is slow, so each distinct string is placed only once. */
export function collationRanks(
  keys: readonly string[],
  lang: string,
  isUpperFirst: boolean,
  { locale, deadline }: Environment,
): number[] {
  const ranks = new Map<string, number>();
  for (const key of keys) ranks.set(key, 0);
  const distinct = [...ranks.keys()];
  const plain = ENGLISH.test(lang || locale) ? sortedPlainly(distinct) : undefined;
  if (plain !== undefined) {
    for (let rank = 0; rank < plain.length; rank++) ranks.set(plain[rank], rank);
  } else {
    const { compare } = collatorFor(lang, locale, isUpperFirst);
    distinct.sort((a, b) => {
      if (--meter.fuel < 0) deadline.check();
      return compare(a, b);
    });
    for (let index = 1, rank = 0; index < distinct.length; index++) {
      if (compare(distinct[index - 1], distinct[index]) !== 0) rank++;
      ranks.set(distinct[index], rank);
    }
  }
  return keys.map((key) => ranks.get(key) as number);
}
