// Section 5.3 of Functions and Operators.

import { burn, meter } from "../../../../base/deadline.js";
import { excerpt } from "../../../../base/errors.js";
import { LruCache } from "../../../../base/lru-cache.js";
import { checkMarks, normalizeUnicode } from "../../../../base/text/normalize-unicode.js";
import { fail } from "./errors.js";
import { SAXON_URI, standardParameters } from "./saxon-collations.js";

export const CODEPOINT_URI = "http://www.w3.org/2005/xpath-functions/collation/codepoint";
const CASE_BLIND_URI = "http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive";
const UCA_URI = "http://www.w3.org/2013/collation/UCA";

export type Compare = (left: string, right: string) => number;

/** What a Unicode collation is made of. */
export interface Levels {
  /** By letters alone, and then each finer than the one before. */
  readonly compares: readonly Compare[];
  readonly isNumeric: boolean;
  /** Code points decide what those leave equal. */
  readonly isIdentical: boolean;
}

export interface Collation {
  readonly uri: string;
  compare(left: string, right: string): number;
  /** Gives a function under which texts that compare equal become the same. It may remember them, so do not keep it. */
  keys(): (text: string) => string;
  /** Set where a text's key has the text's length, so that a search in keys finds the place in the text. */
  readonly fold?: (text: string) => string;
  /** Set for all others. */
  readonly levels?: Levels;
}

/** UTF-16 puts the characters beyond U+FFFF before U+E000, so the first difference needs a second look. */
export function compareCodepoints(left: string, right: string): number {
  if (left === right) return 0;
  const length = Math.min(left.length, right.length);
  let index = 0;
  while (index < length && left.charCodeAt(index) === right.charCodeAt(index)) index++;
  meter.fuel -= index >> 6;
  return index === length
    ? left.length - right.length
    : (left.codePointAt(index) as number) - (right.codePointAt(index) as number);
}

function folding(uri: string, fold: (text: string) => string): Collation {
  return { uri, fold, keys: () => fold, compare: (left, right) => compareCodepoints(fold(left), fold(right)) };
}

export const CODEPOINTS: Collation = { ...folding(CODEPOINT_URI, (text) => text), compare: compareCodepoints };
const CASE_BLIND = folding(CASE_BLIND_URI, (text) => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()));

/** `Intl` has no sort keys, so the first text of each kind stands for those that equal it. */
function representatives(compare: Collation["compare"]): (text: string) => string {
  const sorted: string[] = [];
  return (text) => {
    let [low, high] = [0, sorted.length];
    burn(16 + (high >> 8));
    while (low < high) {
      const middle = (low + high) >> 1;
      const order = compare(sorted[middle], text);
      if (order === 0) return sorted[middle];
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    sorted.splice(low, 0, text);
    return text;
  };
}

const STRENGTHS: readonly string[] = ["primary", "secondary", "tertiary", "quaternary", "identical"];
const YES_OR_NO: readonly string[] = ["yes", "no"];

/** The parameters that `Intl` can honour, with their values. Under fallback=no, any other is refused. */
const PARAMETERS: Readonly<Record<string, readonly string[]>> = {
  strength: [...STRENGTHS, "1", "2", "3", "4", "5"],
  alternate: ["non-ignorable", "shifted", "blanked"],
  caseFirst: ["upper", "lower"],
  caseLevel: YES_OR_NO,
  numeric: YES_OR_NO,
  normalization: YES_OR_NO,
  fallback: YES_OR_NO,
  backwards: ["no"],
  maxVariable: ["punct"],
};

function isLanguage(tag: string): boolean {
  try {
    return Intl.Collator.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}

function isHonoured([name, value]: [string, string]): boolean {
  return name === "lang" ? isLanguage(value) : Object.hasOwn(PARAMETERS, name) && PARAMETERS[name].includes(value);
}

/** Undefined for a URI that names no Unicode collation. */
function parametersIn(uri: string): [string, string][] | undefined {
  const [address, query = ""] = uri.split("?");
  const given = query
    .split(address === SAXON_URI ? /[;&]/ : ";")
    .flatMap((pair) => (pair === "" ? [] : [pair.split("=") as [string, string]]));
  return address === UCA_URI ? given : address === SAXON_URI ? standardParameters(given) : undefined;
}

function unicodeCollation(uri: string): Collation | undefined {
  const given = parametersIn(uri);
  if (given === undefined) return undefined;
  const {
    lang = "en",
    strength = "tertiary",
    alternate,
    caseFirst,
    caseLevel,
    numeric,
    fallback,
  } = Object.fromEntries(given.filter(isHonoured));
  if (fallback === "no" && !given.every(isHonoured)) return undefined;
  const level = Number(strength) || STRENGTHS.indexOf(strength) + 1;
  const sensitivities: Intl.CollatorOptions["sensitivity"][] = ["base"];
  if (level > 1) sensitivities.push("accent");
  if (level > 2 || caseLevel === "yes") sensitivities.push(level === 1 ? "case" : "variant");
  const options: Intl.CollatorOptions = {
    ignorePunctuation: alternate === "blanked" || (alternate === "shifted" && level < 4),
    caseFirst: caseFirst as "upper" | "lower" | undefined,
    numeric: numeric === "yes",
  };
  const compares = sensitivities.map((sensitivity) => new Intl.Collator(lang, { ...options, sensitivity }).compare);
  const finest = compares[compares.length - 1];
  const compare: Compare = (left, right) =>
    finest(checkMarks(left), checkMarks(right)) ||
    (level === 5 ? compareCodepoints(normalizeUnicode(left, "NFD"), normalizeUnicode(right, "NFD")) : 0);
  const levels = { compares, isNumeric: numeric === "yes", isIdentical: level === 5 };
  return { uri, compare, levels, keys: () => representatives(compare) };
}

const collations = new LruCache<Collation>({ max: 64 });

/** `baseUrl` is what a relative URI starts from. */
export function findCollation(reference: string, baseUrl?: string): Collation | undefined {
  if (reference === CODEPOINT_URI) return CODEPOINTS;
  const uri =
    URL.canParse(reference) || !URL.canParse(reference, baseUrl) ? reference : new URL(reference, baseUrl).href;
  if (uri === CODEPOINT_URI || uri === CASE_BLIND_URI) return uri === CODEPOINT_URI ? CODEPOINTS : CASE_BLIND;
  const collation = collations.get(uri) ?? unicodeCollation(uri);
  if (collation !== undefined) collations.set(uri, collation);
  return collation;
}

export function collationNamed(reference: string, baseUrl: string | undefined, code: string = "FOCH0002"): Collation {
  const collation = findCollation(reference, baseUrl);
  if (collation !== undefined) return collation;
  const refused = parametersIn(reference)?.find((parameter) => !isHonoured(parameter));
  const what = refused === undefined ? excerpt(reference) : `with ${excerpt(refused.join("="))}`;
  return fail(code, `There is no collation ${what}. Use ${UCA_URI}, with parameters such as ?lang=de.`);
}
