// The patterns of Java's SimpleDateFormat, which EXSLT's date:format-date and date:parse-date take.
import { excerpt, XmlTransformError } from "../../base/errors.js";
import {
  addSeconds,
  complete,
  DAY_NAMES,
  type DateTime,
  dayOfYear,
  type FullDateTime,
  formatOffset,
  fractionDigits,
  isValid,
  MONTH_NAMES,
  pad,
  SECONDS_PER_DAY,
  weekday,
  weekOfMonth,
  weekOfYear,
  writtenYear,
} from "./date-time.js";

type Token =
  { readonly letter: string; readonly count: number } | { readonly letter?: undefined; readonly text: string };

/** The parts that a value must have for a field, and the field's number or name. */
type Field = readonly [
  needs: readonly (keyof DateTime)[],
  read: (value: FullDateTime, count: number) => number | string,
];

const DATE: readonly (keyof DateTime)[] = ["year", "month", "day"];

function named(name: string, count: number): string {
  return count >= 4 ? name : name.slice(0, 3);
}

const FIELDS: Readonly<Record<string, Field>> = {
  G: [["year"], ({ year }) => (year > 0 ? "AD" : "BC")],
  y: [["year"], ({ year }, count) => Math.abs(writtenYear(year)) % (count === 2 ? 100 : Number.POSITIVE_INFINITY)],
  M: [["month"], ({ month }, count) => (count >= 3 ? named(MONTH_NAMES[month - 1], count) : month)],
  d: [["day"], ({ day }) => day],
  E: [DATE, (value, count) => named(DAY_NAMES[weekday(value)], count)],
  D: [DATE, dayOfYear],
  F: [["day"], ({ day }) => Math.ceil(day / 7)],
  w: [DATE, weekOfYear],
  W: [DATE, weekOfMonth],
  a: [[], ({ hour }) => (hour < 12 ? "AM" : "PM")],
  H: [[], ({ hour }) => hour],
  k: [[], ({ hour }) => hour || 24],
  K: [[], ({ hour }) => hour % 12],
  h: [[], ({ hour }) => hour % 12 || 12],
  m: [[], ({ minute }) => minute],
  s: [[], ({ second }) => Math.floor(second)],
  S: [[], ({ second }) => Number(fractionDigits(second).padEnd(3, "0").slice(0, 3))],
  z: [["zone"], ({ zone }) => (zone ? `GMT${formatOffset(zone)}` : "UTC")],
  Z: [["zone"], ({ zone = 0 }) => formatOffset(zone, "")],
  X: [
    ["zone"],
    ({ zone }, count) => (zone ? formatOffset(zone, count >= 3 ? ":" : "").slice(0, count === 1 ? 3 : 6) : "Z"),
  ],
};

/** The zone names of RFC 822, which feeds use, in hours ahead of UTC. */
const ZONE_NAMES: Readonly<Record<string, number>> = {
  EST: -5,
  EDT: -4,
  CST: -6,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
};
const ZONE = /(?:GMT|UTC)?[+-]\d\d(?::?\d\d)?|GMT|UTC?|Z|[ECMP][SD]T/iy;
const WORD = /[a-z]+/iy;
const LAST_TWO_DIGIT_YEAR = 49;

function tokenize(picture: string): Token[] {
  return Array.from(
    picture.matchAll(/([a-zA-Z])\1*|''|'((?:[^']|'')*)'?|[^a-zA-Z']+/g),
    ([text, letter, quoted]): Token => {
      if (letter === undefined) return { text: (quoted ?? text).replaceAll("''", "'") };
      if (Object.hasOwn(FIELDS, letter)) return { letter, count: text.length };
      throw new XmlTransformError(
        "runtime",
        `Found the letter ${letter} in the date pattern ${excerpt(picture)} but expected one of ${Object.keys(FIELDS).join("")}. Put plain text in single quotes.`,
      );
    },
  );
}

/** By EXSLT, what a value lacks on the right is 1 January at midnight, and what it lacks on the left is left out. */
export function formatJavaPicture(given: DateTime, picture: string): string {
  const full = complete(given);
  const month = (given.year ?? given.month) === undefined ? undefined : full.month;
  const value = { ...given, month, day: (month ?? given.day) === undefined ? undefined : full.day };
  const format = (token: Token): string => {
    if (token.letter === undefined) return token.text;
    const [needs, read] = FIELDS[token.letter];
    if (needs.some((part) => value[part] === undefined)) return "";
    const field = read(full, token.count);
    return typeof field === "number" ? pad(field, token.count) : field;
  };
  return tokenize(picture).map(format).join("");
}

function isNumeric(token: Token | undefined): boolean {
  return token?.letter !== undefined && !"GEazZX".includes(token.letter) && !(token.letter === "M" && token.count >= 3);
}

function zoneMinutes(text: string): number {
  const offset = /([+-])(\d\d):?(\d\d)?/.exec(text);
  if (offset === null) return (ZONE_NAMES[text.toUpperCase()] ?? 0) * 60;
  return (offset[1] === "-" ? -1 : 1) * (Number(offset[2]) * 60 + Number(offset[3] ?? 0));
}

/** A field's number, or -1 for a name that it does not have. Names count from 0, but months from 1. */
function fieldValue(letter: string, count: number, text: string): number {
  if (/^\d/.test(text)) {
    const isShortYear = letter === "y" && count <= 2 && text.length === 2;
    return Number(text) + (isShortYear ? (Number(text) <= LAST_TWO_DIGIT_YEAR ? 2000 : 1900) : 0);
  }
  const names = { G: ["BC", "AD"], a: ["AM", "PM"], E: DAY_NAMES, M: ["", ...MONTH_NAMES] }[letter] ?? [];
  return names.findIndex((name) => [name, name.slice(0, 3)].some((form) => form.toLowerCase() === text.toLowerCase()));
}

function readFields(text: string, tokens: readonly Token[]): Record<string, number | undefined> | undefined {
  const fields: Record<string, number> = {};
  let position = 0;
  for (const [index, token] of tokens.entries()) {
    if (token.letter === undefined) {
      if (!text.startsWith(token.text, position)) return undefined;
      position += token.text.length;
      continue;
    }
    const { letter, count } = token;
    const isZone = "zZX".includes(letter);
    // Only where another number follows at once does the count of letters give the count of digits.
    const digits = new RegExp(isNumeric(tokens[index + 1]) ? `\\d{${count}}` : "\\d{1,9}", "y");
    const pattern = isZone ? ZONE : isNumeric(token) ? digits : WORD;
    pattern.lastIndex = position;
    const found = pattern.exec(text)?.[0];
    if (found === undefined) return undefined;
    position += found.length;
    if (isZone) fields.zone = zoneMinutes(found);
    else fields[letter] = fieldValue(letter, count, found);
    if (fields[letter] === -1) return undefined;
  }
  return position === text.length ? fields : undefined;
}

/** The value has the parts that the pattern names. Undefined if the text does not fit, or is no real date. */
export function parseJavaPicture(text: string, picture: string): DateTime | undefined {
  const fields = readFields(text.trim(), tokenize(picture));
  if (fields === undefined) return undefined;
  const { G, y, M, d, D, a = 0, H, k, K, h, m: minute = 0, s = 0, S = 0, zone } = fields;
  const halfDayHour = h ?? K;
  if (y === 0 || (halfDayHour ?? 0) > 12) return undefined;
  const year = y !== undefined && G === 0 ? 1 - y : y;
  const hour = H ?? (k === 24 ? 0 : k) ?? (halfDayHour === undefined ? undefined : (halfDayHour % 12) + a * 12);
  const counted =
    D === undefined || M !== undefined ? undefined : addSeconds(complete({ year }), (D - 1) * SECONDS_PER_DAY);
  if (counted !== undefined && counted.year !== year) return undefined;
  const month = counted?.month ?? M;
  const day = counted?.day ?? d;
  const value = { year, month, day, hour, minute, second: s + S / 1000, zone };
  const shape = [year, month, day, hour].map((part) => (part === undefined ? "-" : "x")).join("");
  const isSchemaType = ["xxxx", "xxx-", "xx--", "x---", "-xx-", "-x--", "--x-", "---x"].includes(shape);
  return isSchemaType && isValid(value) ? value : undefined;
}
