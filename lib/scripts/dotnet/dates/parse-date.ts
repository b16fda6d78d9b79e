// `DateTime.Parse`: takes out the time and the zone, and then decides what the numbers and names that are left can be.
import type { DateTimeFormatInfo } from "../text/culture-data.js";
import { dateInfo, INVARIANT, type Provider } from "../text/culture-info.js";
import type { DateTime } from "./date-time.js";
import { fullYear, notADate, readOffset, toDateTime, type WrittenDate } from "./written-date.js";

const TIME = /(?:(?<=\d)T|(?<![\d:]))(\d\d?)\s*:\s*(\d\d?)(?:\s*:\s*(\d\d?)(?:\.(\d+))?)?(?![\d:])/i;
const ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?)?(Z|[+-]\d\d:\d\d)?$/;
const ZONE = /^\s*(?:(?:GMT|Z)\b\s*)?([+-]\d\d?(?::?\d\d)?)(?![\d/-])/i;
const WORD = /\d+|[\p{L}\p{M}]+|[^\s,./-]/gu;
/** Words that long dates have, and that say nothing. */
const FILLERS: readonly string[] = ["年", "月", "日", "년", "월", "일", "#"];

const plain = (name: string): string => name.toLowerCase().replaceAll(".", "");

function indexIn(word: string, ...lists: (readonly string[])[]): number | undefined {
  return lists.map((list) => list.findIndex((name) => plain(name) === word)).find((index) => index >= 0);
}

/** Gives the text without the time. */
function takeTime(text: string, written: WrittenDate, info: DateTimeFormatInfo): string {
  const periods = ["AM", "PM", ...info.dayPeriods].map((name) => name.replace(/[^\p{L}]/gu, "\\$&") || "(?!)");
  const period = new RegExp(
    `(?<!\\p{L})(?:${periods.map((name) => `(${name.replace(/\\(\s)/g, "$1")})`).join("|")})(?!\\p{L})`,
    "iu",
  );
  const found = period.exec(text);
  let rest = text;
  if (found !== null) {
    written.isAfternoon = (found[2] ?? found[4]) !== undefined;
    const before = text.slice(0, found.index);
    rest = `${TIME.test(text) ? before : before.replace(/(?<!\d)\d\d?(?=\s*$)/, "$&:00")} ${text.slice(found.index + found[0].length)}`;
  }
  if (info.timeSeparator === ".")
    rest = rest.replace(/(?<=\d{4}\s+\d\d?)\.(\d\d)(?:\.(\d\d))?/, (time) => time.replaceAll(".", ":"));
  const time = TIME.exec(rest);
  if (time !== null) {
    const [hour, minute, second] = time.slice(1, 4).map((part) => Number(part ?? 0));
    Object.assign(written, { hour, minute, second, fraction: time[4] });
  }
  // Without a time, only an offset with a colon or a plus can be told from a part of the date.
  const end = time === null ? rest.search(/\+\d|$/) : time.index + time[0].length;
  const zone = ZONE.exec(rest.slice(end));
  if (zone !== null) written.zone = readOffset(zone[1]);
  const sides = [rest.slice(0, time?.index ?? end), rest.slice(end + (zone?.[0].length ?? 0))];
  // The time cannot stand inside the date, as it does in "Feb 29 13:05:09 2024".
  return sides.every((side) => /\d/.test(side)) ? notADate() : sides.join(" ");
}

function assignNumbers(numbers: readonly string[], written: WrittenDate, info: DateTimeFormatInfo): void {
  const order = [...new Set(info.pictures.shortDate.match(/[dMy]/g))].join("");
  const yearAt = numbers.findIndex(({ length }) => length > 2);
  const withoutYear = order.replace("y", "");
  let letters: string;
  if (written.month !== undefined) {
    const pair = yearAt === 0 || (yearAt < 0 && (order[0] === "y" || Number(numbers[0]) > 31)) ? "yd" : "dy";
    letters = numbers.length === 1 ? (yearAt === 0 ? "y" : "d") : pair;
  } else if (numbers.length === 2) letters = ["yM", "My"][yearAt] ?? withoutYear;
  else letters = ["yMd", `${withoutYear[0]}y${withoutYear[1]}`, `${withoutYear}y`][yearAt] ?? order;
  if (letters.length !== numbers.length) notADate();
  for (const [index, digits] of numbers.entries()) {
    if (letters[index] === "y") written.year = fullYear(digits);
    else written[letters[index] === "M" ? "month" : "day"] = digits.length > 2 ? notADate() : Number(digits);
  }
}

/** XML's own way to write a date, which is the same in every culture, and by far the most common. */
function readIsoDate(found: RegExpExecArray): WrittenDate {
  const [year, month, day] = [Number(found[1]), Number(found[2]), Number(found[3])];
  const [hour, minute, second] = [Number(found[4] ?? 0), Number(found[5] ?? 0), Number(found[6] ?? 0)];
  const zone = found[8] === undefined || found[8] === "Z" ? found[8] : readOffset(found[8]);
  return { year, month, day, hour, minute, second, fraction: found[7], zone };
}

export function readDate(text: string, provider: Provider): WrittenDate {
  const iso = ISO.exec(text.trim());
  if (iso !== null) return readIsoDate(iso);
  const [info, english] = [dateInfo(provider), INVARIANT.dateTimeFormat];
  const written: WrittenDate = {};
  const rest = takeTime(text, written, info);
  const literals = info.pictures.longDate.replace(/\\(.)|'|[dMy]+/g, "$1").match(WORD) ?? [];
  const numbers: string[] = [];
  for (const word of rest.toLowerCase().match(WORD) ?? []) {
    const month = indexIn(word, info.months, info.monthsWithDay, info.shortMonths, english.months, english.shortMonths);
    const day = indexIn(word, info.days, info.shortDays, english.days, english.shortDays);
    if (/^\d/.test(word)) numbers.push(word);
    else if (month !== undefined && written.month === undefined) written.month = month + 1;
    else if (day !== undefined) written.weekday = day;
    else if (word === "z" || word === "gmt") written.zone ??= "Z";
    else if (!FILLERS.includes(word) && !(literals as string[]).includes(word)) notADate();
  }
  if (numbers.length > 0 || written.month !== undefined || written.hour === undefined)
    assignNumbers(numbers, written, info);
  return written;
}

export function parseDate(text: string, provider?: Provider, styles?: number): DateTime {
  return toDateTime(readDate(text, provider), styles);
}
