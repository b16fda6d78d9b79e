// XML Schema's dates and times, on the proleptic Gregorian calendar.

/** The parts that a value has tell its type: a gYearMonth has `year` and `month` only. */
export interface DateTime {
  /** Astronomical: 1 BC, written -0001, is 0. */
  readonly year?: number;
  readonly month?: number;
  readonly day?: number;
  readonly hour?: number;
  readonly minute?: number;
  readonly second?: number;
  /** Minutes ahead of UTC. */
  readonly zone?: number;
}

export type FullDateTime = Required<Omit<DateTime, "zone">> & Pick<DateTime, "zone">;

export const SECONDS_PER_DAY = 86_400;
export const MONTH_NAMES: readonly string[] =
  "January February March April May June July August September October November December".split(" ");
export const DAY_NAMES: readonly string[] = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

const YEAR = "(?<year>-?(?:[1-9]\\d{4,8}|\\d{4}))";
const TIME = "(?<hour>\\d\\d):(?<minute>\\d\\d):(?<second>\\d\\d(?:\\.\\d+)?)";
const FORMS: readonly RegExp[] = [
  `${YEAR}(?:-(?<month>\\d\\d)(?:-(?<day>\\d\\d)(?:T${TIME})?)?)?`,
  TIME,
  "--(?<month>\\d\\d)(?:--|-(?<day>\\d\\d))?",
  "---(?<day>\\d\\d)",
].map((form) => new RegExp(`^${form}(?<zone>Z|[+-]\\d\\d:[0-5]\\d)?$`));
const DAYS_IN_400_YEARS = 146_097;
/** Stands in where a value has no year. A leap year, so that --02-29 is a date; .NET uses it too. */
const DEFAULT_YEAR = 1904;

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

export function pad(value: number, width: number = 2): string {
  return String(value).padStart(width, "0");
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  return epochDay(year, month + 1, 1) - epochDay(year, month, 1);
}

/** Days since 1970-01-01. The calendar repeats every 400 years, which brings any year into the range of `Date`. */
export function epochDay(year: number, month: number, day: number): number {
  const cycles = Math.floor(year / 400) - 5;
  return Date.UTC(year - cycles * 400, month - 1, day) / (SECONDS_PER_DAY * 1000) + cycles * DAYS_IN_400_YEARS;
}

export function complete({
  year = DEFAULT_YEAR,
  month = 1,
  day = 1,
  hour = 0,
  minute = 0,
  second = 0,
  zone,
}: DateTime): FullDateTime {
  return { year, month, day, hour, minute, second, zone };
}

/** Rounds to nanoseconds, to drop the noise of binary fractions. */
export function tidySeconds(seconds: number): number {
  return Number.isInteger(seconds) ? seconds : Number(seconds.toFixed(9));
}

/** Moves a value on its own clock. */
export function addSeconds(value: FullDateTime, seconds: number): FullDateTime {
  const rest = seconds % SECONDS_PER_DAY;
  const time = tidySeconds(value.hour * 3600 + value.minute * 60 + value.second + rest);
  const days =
    epochDay(value.year, value.month, value.day) +
    (seconds - rest) / SECONDS_PER_DAY +
    Math.floor(time / SECONDS_PER_DAY);
  const date = new Date(modulo(days, DAYS_IN_400_YEARS) * SECONDS_PER_DAY * 1000);
  const ofDay = modulo(time, SECONDS_PER_DAY);
  return {
    year: date.getUTCFullYear() + Math.floor(days / DAYS_IN_400_YEARS) * 400,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: Math.floor(ofDay / 3600),
    minute: Math.floor(ofDay / 60) % 60,
    second: tidySeconds(ofDay % 60),
    zone: value.zone,
  };
}

/** A value without a zone is taken as UTC, here and below. */
export function toUtc(value: DateTime): FullDateTime {
  return value.zone ? { ...addSeconds(complete(value), -value.zone * 60), zone: 0 } : complete(value);
}

export function toEpochSeconds(value: DateTime): number {
  const { year, month, day, hour, minute, second, zone = 0 } = complete(value);
  return epochDay(year, month, day) * SECONDS_PER_DAY + hour * 3600 + (minute - zone) * 60 + second;
}

export function toEpochMilliseconds(value: DateTime): number {
  return toEpochSeconds({ ...value, second: 0 }) * 1000 + Math.floor(tidySeconds((value.second ?? 0) * 1000));
}

/** 0 is Sunday. */
export function weekday({ year, month, day }: FullDateTime): number {
  return modulo(epochDay(year, month, day) + 4, 7);
}

export function dayOfYear({ year, month, day }: FullDateTime): number {
  return epochDay(year, month, day) - epochDay(year, 1, 0);
}

/** As in ISO 8601: a week belongs to the year that has its Thursday. */
export function weekOfYear(value: FullDateTime): number {
  return Math.ceil(dayOfYear(addSeconds(value, (3 - modulo(weekday(value) - 1, 7)) * SECONDS_PER_DAY)) / 7);
}

/** The first of the month is in week 1, and weeks start on Monday. */
export function weekOfMonth(value: FullDateTime): number {
  return Math.ceil((value.day + modulo(weekday({ ...value, day: 1 }) - 1, 7)) / 7);
}

/** XML Schema has no year 0. */
export function writtenYear(year: number): number {
  return year > 0 ? year : year - 1;
}

export function isValid(value: DateTime): boolean {
  const { year, month, day, hour, minute, second, zone = 0 } = complete(value);
  const isDate = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return isDate && hour < 24 && minute < 60 && second < 60 && Math.abs(zone) <= 14 * 60;
}

function parseZone(zone: string): number {
  return zone === "Z" ? 0 : (zone[0] === "-" ? -1 : 1) * (Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4)));
}

/** Reads a dateTime, date, time, gYearMonth, gYear, gMonthDay, gMonth or gDay. */
export function parseDateTime(text: string): DateTime | undefined {
  const trimmed = text.trim();
  for (const form of FORMS) {
    const parts = form.exec(trimmed)?.groups;
    if (parts === undefined) continue;
    const [year, month, day, hour, minute, second] = [
      parts.year,
      parts.month,
      parts.day,
      parts.hour,
      parts.minute,
      parts.second,
    ].map((part: string | undefined) => (part === undefined ? undefined : Number(part)));
    const zone = parts.zone === undefined ? undefined : parseZone(parts.zone);
    const value = { year: year !== undefined && year < 0 ? year + 1 : year, month, day, hour, minute, second, zone };
    return year !== 0 && isValid(value) ? value : undefined;
  }
  return undefined;
}

/** The digits of a second's fraction, without trailing zeros. */
export function fractionDigits(second: number): string {
  return second.toFixed(12).split(".")[1].slice(0, 9).replace(/0+$/, "");
}

export function formatOffset(zone: number, separator: string = ":"): string {
  return `${zone < 0 ? "-" : "+"}${pad(Math.floor(Math.abs(zone) / 60))}${separator}${pad(Math.abs(zone) % 60)}`;
}

function formatDatePart({ year, month, day }: DateTime): string {
  const rest = [month, day].flatMap((part) => (part === undefined ? [] : `-${pad(part)}`)).join("");
  if (year !== undefined) return `${year > 0 ? "" : "-"}${pad(Math.abs(writtenYear(year)), 4)}${rest}`;
  return rest && `${month === undefined ? "--" : "-"}${rest}`;
}

/** Writes the parts that the value has. */
export function formatDateTime(value: DateTime): string {
  const { hour, minute = 0, second = 0, zone } = value;
  const fraction = fractionDigits(second);
  const time =
    hour === undefined ? "" : `${pad(hour)}:${pad(minute)}:${pad(Math.floor(second))}${fraction && `.${fraction}`}`;
  const suffix = zone === undefined ? "" : zone === 0 ? "Z" : formatOffset(zone);
  return [formatDatePart(value), time].filter(Boolean).join("T") + suffix;
}
