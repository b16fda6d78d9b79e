// Chapters 8 and 9 of Functions and Operators. Their operators are in values/, and their pictures in format/.
import type { DateFamily } from "../values/atomic-types.js";
import { type DateTime, fromLocalSeconds, implicitTimezone, localSeconds, restrictTo } from "../values/dates.js";
import { Duration } from "../values/durations.js";
import { fail } from "../values/errors.js";
import { Decimal } from "../values/numbers.js";
import { type Definition, define, type FunctionTable } from "./define.js";

type Kind = "dateTime" | "date" | "time";

function ofDuration(part: "years" | "months" | "days" | "hours" | "minutes"): Definition {
  return define(["xs:duration?"], "xs:integer?", (duration) => duration?.parts[part]);
}

function field(kind: Kind, name: "year" | "month" | "day" | "hour" | "minute"): Definition {
  return define([`xs:${kind}?`], "xs:integer?", (value) => value?.[name]);
}

function seconds(kind: Kind): Definition {
  return define(
    [`xs:${kind}?`],
    "xs:decimal?",
    (value) => value && new Decimal(`${value.second * 1e9 + value.nanosecond}e-9`),
  );
}

function timezone(kind: Kind): Definition {
  return define([`xs:${kind}?`], "xs:dayTimeDuration?", (value) =>
    value?.timezone === undefined ? undefined : Duration.ofSeconds(value.timezone * 60),
  );
}

function minutesOf({ seconds }: Duration): number {
  const minutes = seconds.toNumber() / 60;
  if (Number.isInteger(minutes) && Math.abs(minutes) <= 14 * 60) return minutes || 0;
  return fail("FODT0003", "A time zone must be a whole number of minutes, and within 14 hours of UTC.");
}

/** Section 9.6. */
export function inTimezone(family: DateFamily, value: DateTime, minutes: number | undefined): DateTime {
  if (minutes === undefined || value.timezone === undefined) return { ...value, timezone: minutes };
  const moved = localSeconds(value) + (minutes - value.timezone) * 60;
  return restrictTo(family, fromLocalSeconds(moved, value.nanosecond, minutes));
}

function adjust(kind: Kind): Definition[] {
  const type = `xs:${kind}?` as const;
  return [
    define([type], type, (value) => value && inTimezone(kind, value, implicitTimezone())),
    define(
      [type, "xs:dayTimeDuration?"],
      type,
      (value, zone) => value && inTimezone(kind, value, zone && minutesOf(zone)),
    ),
  ];
}

function combine(date: DateTime | undefined, time: DateTime | undefined): DateTime | undefined {
  if (date === undefined || time === undefined) return undefined;
  const timezone = date.timezone ?? time.timezone;
  if ((time.timezone ?? timezone) !== timezone) fail("FORG0008", "The date and the time have different time zones.");
  return { ...time, year: date.year, month: date.month, day: date.day, timezone };
}

export const DATE_FUNCTIONS: FunctionTable = {
  "years-from-duration": ofDuration("years"),
  "months-from-duration": ofDuration("months"),
  "days-from-duration": ofDuration("days"),
  "hours-from-duration": ofDuration("hours"),
  "minutes-from-duration": ofDuration("minutes"),
  "seconds-from-duration": define(["xs:duration?"], "xs:decimal?", (duration) => duration?.parts.seconds),
  dateTime: define(["xs:date?", "xs:time?"], "xs:dateTime?", combine),
  "year-from-dateTime": field("dateTime", "year"),
  "month-from-dateTime": field("dateTime", "month"),
  "day-from-dateTime": field("dateTime", "day"),
  "hours-from-dateTime": field("dateTime", "hour"),
  "minutes-from-dateTime": field("dateTime", "minute"),
  "seconds-from-dateTime": seconds("dateTime"),
  "timezone-from-dateTime": timezone("dateTime"),
  "year-from-date": field("date", "year"),
  "month-from-date": field("date", "month"),
  "day-from-date": field("date", "day"),
  "timezone-from-date": timezone("date"),
  "hours-from-time": field("time", "hour"),
  "minutes-from-time": field("time", "minute"),
  "seconds-from-time": seconds("time"),
  "timezone-from-time": timezone("time"),
  "adjust-dateTime-to-timezone": adjust("dateTime"),
  "adjust-date-to-timezone": adjust("date"),
  "adjust-time-to-timezone": adjust("time"),
};
