// How one marker of a date picture, such as [MNn,3-3], is written: section 9.8.4 of Functions and Operators.
import { stringLength, substring } from "../../../strings.js";
import type { DateTime } from "../../values/dates.js";
import { dayOfWeek, dayOfYear, type Names, thursdayOf, zoneNameAt } from "./calendar.js";
import { type DigitPattern, groupFraction, groupWhole, hasDigit, inScript, parseDigitPattern } from "./digits.js";
import { integerFormatter, isKnownToken } from "./format-integer.js";

export interface Marker {
  readonly component: string;
  /** The first presentation modifier, or "". */
  readonly token: string;
  /** The second: one of a, t, c and o, or "". */
  readonly modifier: string;
  readonly least: number | undefined;
  readonly most: number | undefined;
}

export interface Setting {
  readonly names: Names;
  readonly language: string;
  readonly place: string;
}

export type Writer = (value: DateTime, setting: Setting) => string;

const NUMBERS: Readonly<Record<string, (value: DateTime) => number>> = {
  Y: ({ year }) => Math.abs(year),
  M: ({ month }) => month,
  D: ({ day }) => day,
  d: dayOfYear,
  F: dayOfWeek,
  W: (value) => Math.ceil(dayOfYear(thursdayOf(value)) / 7),
  w: (value) => Math.ceil(thursdayOf(value).day / 7),
  H: ({ hour }) => hour,
  h: ({ hour }) => hour % 12 || 12,
  m: ({ minute }) => minute,
  s: ({ second }) => second,
};

const NAMES: Readonly<Record<string, Writer>> = {
  M: ({ month }, { names }) => names.months[month - 1],
  F: (value, { names }) => names.days[dayOfWeek(value) - 1],
  P: ({ hour }) => (hour < 12 ? "am" : "pm"),
  C: () => "AD",
  E: ({ year }) => (year > 0 ? "AD" : "BC"),
};

const CASES: ReadonlyMap<string, (name: string) => string> = new Map([
  ["N", (name: string) => name.toUpperCase()],
  ["n", (name: string) => name.toLowerCase()],
  ["Nn", (name: string) => name.slice(0, 1).toUpperCase() + name.slice(1).toLowerCase()],
]);

function padded(text: string, least: number): string {
  return least === 0 ? text : text + " ".repeat(Math.max(0, least - stringLength(text)));
}

function nameWriter({ component, token, least = 0, most }: Marker): Writer {
  const inCase = CASES.get(token) ?? (component === "P" ? String : CASES.get(component === "F" ? "Nn" : "N"));
  return (value, setting) => {
    const name = (inCase as (name: string) => string)(NAMES[component](value, setting));
    if (most === undefined || name.length <= most) return padded(name, least);
    // Three letters are the usual short form.
    return padded(substring(name, 1, Math.min(most, Math.max(least, 3))), least);
  };
}

function numberWriter({ component, token: given, modifier, least = 0, most }: Marker): Writer {
  const token = isKnownToken(given) ? given : "ms".includes(component) ? "01" : "1";
  const pattern = parseDigitPattern(token);
  const write = integerFormatter(token, {
    ordinal: modifier === "o" ? "yes" : "",
    leastDigits: least,
    isDayOfMonth: component === "D",
  });
  // Only a year loses its leading digits.
  const kept = most ?? (pattern !== undefined && pattern.signs > 1 ? Math.max(pattern.signs, least) : undefined);
  const modulus = component === "Y" && kept !== undefined ? 10 ** kept : Number.POSITIVE_INFINITY;
  const number = NUMBERS[component];
  return (value, { language }) => padded(write(number(value) % modulus, language), least);
}

/** Section 9.8.4.5. The pattern is read backwards, as its optional digits come last. */
function fractionWriter({ token, least = 0, most }: Marker): Writer | undefined {
  const pattern = parseDigitPattern(hasDigit(token) ? [...token].reverse().join("") : "1");
  if (pattern === undefined) return undefined;
  const shortest = Math.max(pattern.mandatory, least);
  const longest = Math.max(shortest, pattern.signs, most ?? (pattern.signs === 1 ? 9 : 0));
  return ({ nanosecond }) => {
    const digits = String(nanosecond).padStart(9, "0").slice(0, longest).replace(/0+$/, "");
    return groupFraction(digits.padEnd(shortest, "0"), pattern.grouping.separators, pattern.zero);
  };
}

function offsetText(timezone: number, { zero, mandatory, signs, grouping }: DigitPattern): string {
  const [hours, minutes] = [Math.trunc(Math.abs(timezone) / 60), Math.abs(timezone) % 60];
  const sign = timezone < 0 ? "-" : "+";
  if (signs > 2 || grouping.separators.length > 0) {
    const digits = String(hours * 100 + minutes).padStart(Math.max(mandatory, 3), "0");
    return sign + groupWhole(digits, { ...grouping, repeats: false }, zero);
  }
  const rest = minutes === 0 ? "" : `:${inScript(String(minutes).padStart(2, "0"), zero)}`;
  return sign + inScript(String(hours).padStart(mandatory, "0"), zero) + rest;
}

/** Section 9.8.4.6. */
function zoneWriter({ component, token, modifier }: Marker): Writer {
  const pattern = parseDigitPattern(token) ?? (parseDigitPattern("01:01") as DigitPattern);
  return (value, { place }) => {
    const { timezone } = value;
    if (timezone === undefined) return token === "Z" ? "J" : "";
    const letter = token === "Z" ? "YXWVUTSRQPONZABCDEFGHIKLM"[timezone / 60 + 12] : undefined;
    if (letter !== undefined || (modifier === "t" && timezone === 0)) return letter ?? "Z";
    const name = CASES.has(token) ? (zoneNameAt(place, value) ?? (timezone === 0 ? "GMT" : "")) : "";
    if (/^[A-Z]+$/.test(name)) return token === "n" ? name.toLowerCase() : name;
    return (component === "z" ? "GMT" : "") + offsetText(timezone, pattern);
  };
}

/** Undefined if the marker's pattern of digits is not valid. */
export function writerFor(marker: Marker): Writer | undefined {
  const { component, token } = marker;
  if (component === "f") return fractionWriter(marker);
  if (hasDigit(token) && parseDigitPattern(token) === undefined) return undefined;
  if (component === "Z" || component === "z") return zoneWriter(marker);
  const wantsName = CASES.has(token) || !(component in NUMBERS) || (component === "F" && !isKnownToken(token));
  return wantsName && component in NAMES ? nameWriter(marker) : numberWriter(marker);
}
