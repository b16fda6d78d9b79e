// Dates and times by XML Schema 1.1: the proleptic Gregorian calendar, with a year 0.
import type { DateFamily } from "./atomic-types.js";
import { fail } from "./errors.js";
import { Decimal } from "./numbers.js";

/** A value of any date or time type. The fields that its type lacks are those of 1972-12-31T00:00:00, or the first day. */
export interface DateTime {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nanosecond: number;
  /** In minutes east of UTC. */
  readonly timezone: number | undefined;
}

const DAY = 86_400;
const BILLION = 1e9;
/** Up to here, a count of seconds is exact in a double. */
const LAST_YEAR = 200_000_000;

let machineZone = { minutes: 0, until: Number.NEGATIVE_INFINITY };

/** The machine's. It does not call `Date.now()`, which would keep Next from prerendering a page that compares dates. */
export function implicitTimezone(): number {
  const now = performance.now();
  if (now > machineZone.until) {
    machineZone = { minutes: -new Date(performance.timeOrigin + now).getTimezoneOffset() || 0, until: now + 60_000 };
  }
  return machineZone.minutes;
}

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

// The calendar repeats every 400 years, so JavaScript's own serves for years that lie beyond its range.
const DAYS_IN_400_YEARS = 146_097;

/** Days since 1970-01-01. */
export function dayNumber(year: number, month: number, day: number): number {
  const cycles = Math.floor((year - 2000) / 400);
  return Date.UTC(year - cycles * 400, month - 1, day) / (DAY * 1000) + cycles * DAYS_IN_400_YEARS;
}

function checkYear(year: number): number {
  return Math.abs(year) <= LAST_YEAR ? year : fail("FODT0001", "The year is too far away.");
}

/** The fields at a number of seconds since 1970, as a clock in `timezone` shows them. */
export function fromLocalSeconds(seconds: number, nanosecond: number, timezone: number | undefined): DateTime {
  const cycles = Math.floor(seconds / (DAYS_IN_400_YEARS * DAY));
  const date = new Date((seconds - cycles * DAYS_IN_400_YEARS * DAY) * 1000);
  return {
    year: checkYear(date.getUTCFullYear() + cycles * 400),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    nanosecond,
    timezone,
  };
}

export function localSeconds({ year, month, day, hour, minute, second }: DateTime): number {
  return dayNumber(year, month, day) * DAY + hour * 3600 + minute * 60 + second;
}

/** Whole seconds since 1970 in UTC. */
export function epochSeconds(value: DateTime): number {
  return localSeconds(value) - (value.timezone ?? implicitTimezone()) * 60;
}

export function compareDates(left: DateTime, right: DateTime): number {
  return epochSeconds(left) - epochSeconds(right) || left.nanosecond - right.nanosecond;
}

export function secondsBetween(later: DateTime, earlier: DateTime): Decimal {
  const fraction = new Decimal(`${later.nanosecond - earlier.nanosecond}e-9`);
  return fraction.plus(epochSeconds(later) - epochSeconds(earlier));
}

export function addSeconds(value: DateTime, seconds: Decimal): DateTime {
  const whole = seconds.round(0, Decimal.roundDown);
  const nanoseconds = value.nanosecond + Math.round(seconds.minus(whole).toNumber() * BILLION);
  const carry = Math.floor(nanoseconds / BILLION);
  return fromLocalSeconds(
    localSeconds(value) + whole.toNumber() + carry,
    nanoseconds - carry * BILLION,
    value.timezone,
  );
}

export function addMonths(value: DateTime, months: number): DateTime {
  const total = value.year * 12 + value.month - 1 + months;
  const year = checkYear(Math.floor(total / 12));
  const month = total - year * 12 + 1;
  return { ...value, year, month, day: Math.min(value.day, daysInMonth(year, month)) };
}

/** Which fields each type has, in the order that it writes them. */
const LAYOUTS: Readonly<Record<DateFamily, string>> = {
  dateTime: "Y-M-DTt",
  date: "Y-M-D",
  time: "t",
  gYearMonth: "Y-M",
  gYear: "Y",
  gMonthDay: "--M-D",
  gDay: "---D",
  gMonth: "--M",
};

/** Keeps only the fields that a type has. */
export function restrictTo(family: DateFamily, value: DateTime): DateTime {
  const layout = LAYOUTS[family];
  const [hasYear, hasMonth, hasTime] = [layout.includes("Y"), layout.includes("M"), layout.includes("t")];
  return {
    year: hasYear ? value.year : 1972,
    month: hasMonth ? value.month : hasYear ? 1 : 12,
    day: layout.includes("D") ? value.day : hasTime ? 31 : 1,
    hour: hasTime ? value.hour : 0,
    minute: hasTime ? value.minute : 0,
    second: hasTime ? value.second : 0,
    nanosecond: hasTime ? value.nanosecond : 0,
    timezone: value.timezone,
  };
}

const FIELDS: Readonly<Record<string, string>> = {
  Y: "(?<year>-?(?:[1-9]\\d{4,}|\\d{4}))",
  M: "(?<month>0[1-9]|1[0-2])",
  D: "(?<day>0[1-9]|[12]\\d|3[01])",
  t: "(?<hour>[01]\\d|2[0-4]):(?<minute>[0-5]\\d):(?<second>[0-5]\\d)(?:\\.(?<fraction>\\d+))?",
};
const ZONE = "(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?";
const syntaxes = new Map<DateFamily, RegExp>();

function zoneMinutes(zone: string): number {
  return zone === "Z" ? 0 : (zone[0] === "-" ? -1 : 1) * (Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4))) || 0;
}

const PLAIN_DATE = /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])$/;

/** Nearly every date in a document has no time zone, and a day that each month has. */
function plainDate(text: string): DateTime {
  const pair = (at: number): number => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
  const year = pair(0) * 100 + pair(2);
  return { year, month: pair(5), day: pair(8), hour: 0, minute: 0, second: 0, nanosecond: 0, timezone: undefined };
}

export function parseDate(text: string, family: DateFamily): DateTime | undefined {
  if (family === "date" && PLAIN_DATE.test(text)) return plainDate(text);
  let syntax = syntaxes.get(family);
  if (syntax === undefined) {
    syntax = new RegExp(`^${LAYOUTS[family].replace(/[YMDt]/g, (field) => FIELDS[field])}${ZONE}$`);
    syntaxes.set(family, syntax);
  }
  const found = syntax.exec(text)?.groups;
  if (found === undefined) return undefined;
  const value = restrictTo(family, {
    year: checkYear(Number(found.year ?? 0)) || 0,
    month: Number(found.month),
    day: Number(found.day),
    hour: Number(found.hour),
    minute: Number(found.minute),
    second: Number(found.second),
    nanosecond: Number((found.fraction ?? "").slice(0, 9).padEnd(9, "0")),
    timezone: found.zone === undefined ? undefined : zoneMinutes(found.zone),
  });
  if (value.day > daysInMonth(value.year, value.month)) return undefined;
  if (value.hour < 24) return value;
  if (value.minute + value.second + value.nanosecond > 0) return undefined;
  return restrictTo(family, fromLocalSeconds(localSeconds(value), 0, value.timezone));
}

function padded(value: number, width: number = 2): string {
  return String(value).padStart(width, "0");
}

export function timezoneToString(minutes: number | undefined): string {
  if (minutes === undefined || minutes === 0) return minutes === 0 ? "Z" : "";
  return `${minutes < 0 ? "-" : "+"}${padded(Math.trunc(Math.abs(minutes) / 60))}:${padded(Math.abs(minutes) % 60)}`;
}

export function dateToString(value: DateTime, family: DateFamily): string {
  const { year, month, day, hour, minute, second, nanosecond } = value;
  const field = (letter: string): string => {
    if (letter === "Y") return (year < 0 ? "-" : "") + padded(Math.abs(year), 4);
    if (letter !== "t") return padded(letter === "M" ? month : day);
    const fraction = nanosecond === 0 ? "" : `.${padded(nanosecond, 9).replace(/0+$/, "")}`;
    return `${padded(hour)}:${padded(minute)}:${padded(second)}${fraction}`;
  };
  let text = "";
  for (const letter of LAYOUTS[family]) text += letter === "-" || letter === "T" ? letter : field(letter);
  return text + timezoneToString(value.timezone);
}
