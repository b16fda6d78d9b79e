// What format-date() shows beyond a date's own fields: weeks, names and the time zones of places.
import { type DateTime, dayNumber, epochSeconds, fromLocalSeconds, localSeconds } from "../../values/dates.js";
import { memoized } from "../memoized.js";

export interface Names {
  readonly months: readonly string[];
  /** From Monday. */
  readonly days: readonly string[];
}

export const ENGLISH: Names = {
  months: "January February March April May June July August September October November December".split(" "),
  days: "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" "),
};

/** Null for a language that `Intl` does not know. */
export const namesIn: (language: string) => Names | null = memoized((language) => {
  if (/^(?:en(?:-|$)|$)/i.test(language)) return ENGLISH;
  try {
    if (Intl.DateTimeFormat.supportedLocalesOf(language).length === 0) return null;
  } catch {
    return null;
  }
  const list = (length: number, options: Intl.DateTimeFormatOptions, time: (index: number) => number): string[] => {
    const { format } = new Intl.DateTimeFormat(language, { ...options, timeZone: "UTC", calendar: "gregory" });
    return Array.from({ length }, (_, index) => format(time(index)));
  };
  return {
    months: list(12, { month: "long" }, (month) => Date.UTC(2001, month)),
    // The year 2001 began on a Monday.
    days: list(7, { weekday: "long" }, (day) => Date.UTC(2001, 0, day + 1)),
  };
});

/** Monday is 1. */
export function dayOfWeek({ year, month, day }: DateTime): number {
  return ((((dayNumber(year, month, day) + 3) % 7) + 7) % 7) + 1;
}

export function dayOfYear({ year, month, day }: DateTime): number {
  return dayNumber(year, month, day) - dayNumber(year, 1, 1) + 1;
}

/** By ISO 8601, a week belongs to the year and the month of its Thursday. */
export function thursdayOf(value: DateTime): DateTime {
  return fromLocalSeconds(localSeconds(value) + (4 - dayOfWeek(value)) * 86_400, 0, undefined);
}

function zoneReader(timeZoneName: "longOffset" | "short"): (place: string, value: DateTime) => string | undefined {
  const formatIn = memoized((timeZone): Intl.DateTimeFormat | null => {
    try {
      return timeZone.includes("/") ? new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName }) : null;
    } catch {
      return null;
    }
  });
  return (place, value) => {
    const time = new Date(epochSeconds(value) * 1000);
    const parts = Number.isNaN(time.getTime()) ? undefined : formatIn(place)?.formatToParts(time);
    return parts?.find(({ type }) => type === "timeZoneName")?.value;
  };
}

const offsetName = zoneReader("longOffset");

/** Such as "EST". Undefined if the place is no name of a time zone, as "America/New_York" is. */
export const zoneNameAt: (place: string, value: DateTime) => string | undefined = zoneReader("short");

/** In minutes. */
export function offsetAt(place: string, value: DateTime): number | undefined {
  const name = offsetName(place, value);
  if (name === undefined) return undefined;
  const [, sign = "+", hours = 0, minutes = 0] = /([+-])(\d+):(\d+)/.exec(name) ?? [];
  return Number(sign + (Number(hours) * 60 + Number(minutes)));
}
