// The pictures of format-number(): sections 4.7.3 and 4.7.4 of Functions and Operators.
import { excerpt } from "../../../../../base/errors.js";
import type { DecimalSymbols } from "../../context.js";
import { fail } from "../../values/errors.js";
import { memoized } from "../memoized.js";
import { type Grouping, groupingOf, type Separator } from "./digits.js";

export interface SubPicture {
  readonly prefix: string;
  readonly suffix: string;
  readonly zero: number;
  /** The power of ten that a percent or per-mille sign multiplies by. */
  readonly shift: number;
  readonly leastWhole: number;
  readonly leastFraction: number;
  readonly mostFraction: number;
  readonly grouping: Grouping;
  readonly fractionSeparators: readonly Separator[];
  /** 0 if there is no exponent. */
  readonly exponentDigits: number;
  /** How many digits a mantissa has before its point. */
  readonly scale: number;
}

/** For positive numbers, and for negative ones. */
type Pictures = readonly [SubPicture, SubPicture];

/** What a character means, as the default format writes that. Any passive character is "_". */
function roleOf(character: string, symbols: DecimalSymbols, zero: number): string {
  const digit = (character.codePointAt(0) as number) - zero;
  if (digit >= 0 && digit <= 9) return "0";
  const { digit: optional, decimalSeparator, groupingSeparator, exponentSeparator } = symbols;
  return "#.,e"[[optional, decimalSeparator, groupingSeparator, exponentSeparator].indexOf(character)] ?? "_";
}

function count(roles: string, role: string): number {
  return roles.split(role).length - 1;
}

/** `groups` start at the decimal point. */
function separatorsOf(groups: readonly string[], text: string): Separator[] {
  let position = 0;
  return groups.slice(0, -1).map(({ length }) => {
    position += length;
    return { position, text };
  });
}

function parseSubPicture(text: string, symbols: DecimalSymbols, refuse: (fault: string) => never): SubPicture {
  const zero = symbols.zeroDigit.codePointAt(0) as number;
  const characters = [...text];
  const roles = characters.map((character) => roleOf(character, symbols, zero)).join("");
  const [, before, whole, fraction = "", exponent = "", after] =
    /^([_e]*)(?![_e])([#0,]*)(?:\.([#0,]*))?(?:e(0+))?([_e]*)$/.exec(roles) ??
    refuse("has a second decimal separator, or other characters among its digits");
  if (!/[#0]/.test(whole + fraction)) refuse("has no digit");
  if (/,,|,\.|\.,/.test(`${whole}.${fraction}`)) refuse("has a grouping separator with no digit beside it");
  if (/0,?#/.test(whole) || /#,?0/.test(fraction)) refuse("has an optional digit on the wrong side of a mandatory one");
  const signs = characters.filter((character) => character === symbols.percent || character === symbols.perMille);
  if (signs.length + Number(exponent !== "") > 1) refuse("has more than one percent sign, per-mille sign or exponent");
  const scale = count(whole, "0");
  let [leastWhole, leastFraction] = [scale, count(fraction, "0")];
  let mostFraction = leastFraction + count(fraction, "#");
  if (leastWhole === 0 && mostFraction === 0) {
    if (exponent === "") leastWhole = 1;
    else [leastFraction, mostFraction] = [1, 1];
  }
  if (exponent !== "" && leastWhole === 0 && whole.includes("#")) leastWhole = 1;
  if (leastWhole === 0 && leastFraction === 0) leastFraction = 1;
  return {
    prefix: characters.slice(0, before.length).join(""),
    suffix: characters.slice(characters.length - after.length).join(""),
    zero,
    shift: signs.length === 0 ? 0 : signs[0] === symbols.percent ? 2 : 3,
    leastWhole,
    leastFraction,
    mostFraction,
    grouping: groupingOf(
      separatorsOf(whole.split(",").reverse(), symbols.groupingSeparator),
      scale + count(whole, "#"),
    ),
    fractionSeparators: separatorsOf(fraction.split(","), symbols.groupingSeparator),
    exponentDigits: exponent.length,
    scale,
  };
}

function parsePictures(picture: string, symbols: DecimalSymbols): Pictures {
  const refuse = (fault: string): never => fail("FODF1310", `The picture ${excerpt(picture)} ${fault}.`);
  const parts = picture.split(symbols.patternSeparator);
  if (parts.length > 2) refuse("has more than two parts");
  const [positive, negative] = parts.map((part) => parseSubPicture(part, symbols, refuse));
  return [positive, negative ?? { ...positive, prefix: symbols.minusSign + positive.prefix }];
}

const readers = new WeakMap<DecimalSymbols, (picture: string) => Pictures>();

export function picturesFor(symbols: DecimalSymbols): (picture: string) => Pictures {
  let reader = readers.get(symbols);
  if (reader === undefined) {
    reader = memoized((picture) => parsePictures(picture, symbols));
    readers.set(symbols, reader);
  }
  return reader;
}
