import { meter } from "../../base/deadline.js";
import type { Steps } from "../../base/pacer.js";
import { checkMarks } from "../../base/text/normalize-unicode.js";
import type { Environment } from "../xpath/library.js";

export const ITEMS_PER_STEP = 4096;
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
function* sortedPlainly(distinct: readonly string[]): Steps<string[] | undefined> {
  const byLowerCase = new Map<string, string>();
  for (const text of distinct) {
    if (!PLAIN.test(text)) return undefined;
    if (byLowerCase.set(text.toLowerCase(), text).size % ITEMS_PER_STEP === 0) yield;
  }
  if (byLowerCase.size < distinct.length) return undefined;
  return (yield* sortedInSteps([...byLowerCase.keys()])).map((lowerCase) => byLowerCase.get(lowerCase) as string);
}

/** Sorts short runs at once, and merges them. With no `compare`, the order is that of the codes. */
function* sortedInSteps(texts: string[], compare?: (a: string, b: string) => number): Steps<string[]> {
  if (texts.length <= ITEMS_PER_STEP) return texts.sort(compare);
  const half = texts.length >> 1;
  const left = yield* sortedInSteps(texts.slice(0, half), compare);
  const right = yield* sortedInSteps(texts.slice(half), compare);
  for (let slot = 0, a = 0, b = 0; slot < texts.length; slot++) {
    if (slot % ITEMS_PER_STEP === 0) yield;
    const takesLeft =
      b === right.length || (a < half && (compare ? compare(left[a], right[b]) <= 0 : left[a] <= right[b]));
    texts[slot] = takesLeft ? left[a++] : right[b++];
  }
  return texts;
}

type Compare = (a: string, b: string) => number;

/** Distinct strings in their order. Where two of them may tie, `compare` tells. */
interface Arranged {
  readonly sorted: string[];
  readonly compare?: Compare;
}

/**
 * A number for each key, in the keys' order. Comparing is slow, so `arrange` places each distinct string only once.
 * It should be an arrow that calls a generator: V8 gives each `function*` that it evaluates a prototype, which is dear.
 */
function* ranksBy(keys: readonly string[], arrange: (distinct: string[]) => Steps<Arranged>): Steps<number[]> {
  const ranks = new Map<string, number>();
  for (let index = 0; index < keys.length; ) {
    ranks.set(keys[index], 0);
    if (++index % ITEMS_PER_STEP === 0) yield;
  }
  const { sorted, compare } = yield* arrange([...ranks.keys()]);
  for (let index = 1, rank = 0; index < sorted.length; index++) {
    if (compare?.(sorted[index - 1], sorted[index]) !== 0) rank++;
    ranks.set(sorted[index], rank);
    if (index % ITEMS_PER_STEP === 0) yield;
  }
  const found: number[] = [];
  for (const key of keys) if (found.push(ranks.get(key) as number) % ITEMS_PER_STEP === 0) yield;
  return found;
}

function watched(compare: Compare, { deadline }: Environment): Compare {
  return (a, b) => {
    if (--meter.fuel < 0) deadline.check();
    return compare(a, b);
  };
}

/** Without surrogates, that is the order of JavaScript's own comparison, which is much quicker. */
function* byCodePoints(distinct: string[], compare: Compare): Steps<Arranged> {
  const hasSurrogates = distinct.some((text) => /[\uD800-\uDBFF]/.test(text));
  return { sorted: yield* sortedInSteps(distinct, hasSurrogates ? compare : undefined) };
}

function* byComparing(distinct: string[], compare: Compare): Steps<Arranged> {
  return { sorted: yield* sortedInSteps(distinct, compare), compare };
}

function* byLanguage(
  distinct: string[],
  lang: string,
  isUpperFirst: boolean,
  environment: Environment,
): Steps<Arranged> {
  const { locale } = environment;
  const plain =
    distinct.length < 2 ? distinct : ENGLISH.test(lang || locale) ? yield* sortedPlainly(distinct) : undefined;
  if (plain !== undefined) return { sorted: plain };
  distinct.forEach(checkMarks);
  return yield* byComparing(distinct, watched(collatorFor(lang, locale, isUpperFirst).compare, environment));
}

export function codePointRanks(keys: readonly string[], given: Compare, environment: Environment): Steps<number[]> {
  return ranksBy(keys, (distinct) => byCodePoints(distinct, watched(given, environment)));
}

export function ranksUnder(keys: readonly string[], given: Compare, environment: Environment): Steps<number[]> {
  return ranksBy(keys, (distinct) => byComparing(distinct, watched(given, environment)));
}

/** By the rules of a language, which is the locale's if `lang` names none. */
export function collationRanks(
  keys: readonly string[],
  lang: string,
  isUpperFirst: boolean,
  environment: Environment,
): Steps<number[]> {
  return ranksBy(keys, (distinct) => byLanguage(distinct, lang, isUpperFirst, environment));
}
