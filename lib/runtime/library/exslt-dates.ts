import type { CallContext, Environment, LibraryFunction } from "../xpath/library.js";
import type { NodeSet } from "../xpath/node-set.js";
import {
  addSeconds,
  complete,
  DAY_NAMES,
  type DateTime,
  dayOfYear,
  daysInMonth,
  type FullDateTime,
  formatDateTime,
  isLeapYear,
  MONTH_NAMES,
  modulo,
  parseDateTime,
  SECONDS_PER_DAY,
  toEpochSeconds,
  weekday,
  weekOfMonth,
  weekOfYear,
  writtenYear,
} from "./date-time.js";
import { define, type FunctionModule, spend } from "./define.js";
import { type Duration, formatDuration, parseDuration } from "./duration.js";
import { formatJavaPicture, parseJavaPicture } from "./java-pictures.js";

type Part = keyof DateTime;

const DATE: readonly Part[] = ["year", "month", "day"];

const startTimes = new WeakMap<Environment, FullDateTime>();

/** The local time to the second. It stands still during a transform, so that all calls agree. */
function now({ environment }: CallContext): FullDateTime {
  let time = startTimes.get(environment);
  if (time === undefined) {
    const clock = new Date();
    const zone = -clock.getTimezoneOffset();
    time = addSeconds(complete({ year: 1970, zone }), Math.floor(clock.getTime() / 1000) + zone * 60);
    startTimes.set(environment, time);
  }
  return time;
}

function dateOrNow(context: CallContext, text: string | undefined, needs: readonly Part[]): FullDateTime | undefined {
  const value = text === undefined ? now(context) : parseDateTime(text);
  return value === undefined || needs.some((part) => value[part] === undefined) ? undefined : complete(value);
}

function numberPart(needs: readonly Part[], read: (value: FullDateTime) => number): LibraryFunction {
  return define(["string?"], "number", (context, text) => {
    const value = dateOrNow(context, text, needs);
    return value === undefined ? Number.NaN : read(value);
  });
}

function textPart(needs: readonly Part[], read: (value: FullDateTime) => string): LibraryFunction {
  return define(["string?"], "string", (context, text) => {
    const value = dateOrNow(context, text, needs);
    return value === undefined ? "" : read(value);
  });
}

/** 1 for a gYear, up to 4 for a dateTime, and 0 for what has no year. */
function precisionOf(value: DateTime | undefined): number {
  if (value?.year === undefined) return 0;
  return [value.year, value.month, value.day, value.hour].filter((part) => part !== undefined).length;
}

function truncate({ year, month, day, hour, minute, second, zone }: DateTime, precision: number): DateTime {
  return {
    year,
    zone,
    ...(precision > 1 && { month }),
    ...(precision > 2 && { day }),
    ...(precision > 3 && { hour, minute, second }),
  };
}

/** The result has the type of `text`, or a finer one where it needs that. */
function add(_: CallContext, text: string, durationText: string): string {
  const start = parseDateTime(text);
  const duration = parseDuration(durationText);
  if (start?.year === undefined || duration === undefined) return "";
  const full = complete(start);
  const months = full.year * 12 + full.month - 1 + duration.months;
  const year = Math.floor(months / 12);
  const month = modulo(months, 12) + 1;
  const end = addSeconds({ ...full, year, month, day: Math.min(full.day, daysInMonth(year, month)) }, duration.seconds);
  const needed = duration.seconds % SECONDS_PER_DAY !== 0 ? 4 : end.day !== 1 ? 3 : end.month !== 1 ? 2 : 1;
  return formatDateTime(truncate(end, Math.max(needed, precisionOf(start))));
}

/** Both are first cut to the coarser one's type. */
function difference(_: CallContext, startText: string, endText: string): string {
  const values = [parseDateTime(startText), parseDateTime(endText)];
  const precision = Math.min(...values.map(precisionOf));
  if (precision === 0) return "";
  const [start, end] = values.map((value) => complete(truncate(value as DateTime, precision)));
  if (precision <= 2)
    return formatDuration({ months: (end.year - start.year) * 12 + end.month - start.month, seconds: 0 });
  const whole = toEpochSeconds({ ...end, second: 0 }) - toEpochSeconds({ ...start, second: 0 });
  return formatDuration({ months: 0, seconds: whole + end.second - start.second });
}

function total(context: CallContext, texts: readonly string[]): string {
  let sum: Duration = { months: 0, seconds: 0 };
  for (const text of texts) {
    const duration = parseDuration(text);
    if (duration === undefined) return "";
    sum = { months: sum.months + duration.months, seconds: sum.seconds + duration.seconds };
    spend(context);
  }
  return texts.length === 0 ? "" : formatDuration(sum);
}

function seconds(context: CallContext, text: string | undefined): number {
  const duration = parseDuration(text ?? "");
  if (duration !== undefined) return duration.months === 0 ? duration.seconds : Number.NaN;
  const value = dateOrNow(context, text, ["year"]);
  return value === undefined ? Number.NaN : toEpochSeconds(value);
}

export const exsltDates: FunctionModule = {
  "date-time": define([], "string", (context) => formatDateTime(now(context))),
  date: textPart(DATE, (value) => formatDateTime(truncate(value, 3))),
  time: textPart(["hour"], ({ hour, minute, second, zone }) => formatDateTime({ hour, minute, second, zone })),
  year: numberPart(["year"], ({ year }) => writtenYear(year)),
  "leap-year": define(["string?"], "any", (context, text) => {
    const value = dateOrNow(context, text, ["year"]);
    return value === undefined ? Number.NaN : isLeapYear(value.year);
  }),
  "month-in-year": numberPart(["month"], ({ month }) => month),
  "month-name": textPart(["month"], ({ month }) => MONTH_NAMES[month - 1]),
  "month-abbreviation": textPart(["month"], ({ month }) => MONTH_NAMES[month - 1].slice(0, 3)),
  "week-in-year": numberPart(DATE, weekOfYear),
  "week-in-month": numberPart(DATE, weekOfMonth),
  "day-in-year": numberPart(DATE, dayOfYear),
  "day-in-month": numberPart(["day"], ({ day }) => day),
  "day-of-week-in-month": numberPart(DATE, ({ day }) => Math.ceil(day / 7)),
  "day-in-week": numberPart(DATE, (value) => weekday(value) + 1),
  "day-name": textPart(DATE, (value) => DAY_NAMES[weekday(value)]),
  "day-abbreviation": textPart(DATE, (value) => DAY_NAMES[weekday(value)].slice(0, 3)),
  "hour-in-day": numberPart(["hour"], ({ hour }) => hour),
  "minute-in-hour": numberPart(["hour"], ({ minute }) => minute),
  "second-in-minute": numberPart(["hour"], ({ second }) => second),
  add: define(["string", "string"], "string", add),
  "add-duration": define(["string", "string"], "string", (context, first, second) => total(context, [first, second])),
  sum: define(["node-set"], "string", (context, nodes: NodeSet) => total(context, nodes.strings())),
  difference: define(["string", "string"], "string", difference),
  seconds: define(["string?"], "number", seconds),
  duration: define(["number?"], "string", (context, count) =>
    formatDuration({ months: 0, seconds: count ?? toEpochSeconds(now(context)) }),
  ),
  "format-date": define(["string", "string"], "string", (_, text, picture) => {
    const value = parseDateTime(text);
    return value === undefined ? "" : formatJavaPicture(value, picture);
  }),
  "parse-date": define(["string", "string"], "string", (_, text, picture) => {
    const value = parseJavaPicture(text, picture);
    return value === undefined ? "" : formatDateTime(value);
  }),
};
