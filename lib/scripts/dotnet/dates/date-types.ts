import { dayOfYear, daysInMonth, isLeapYear, weekday } from "../../../runtime/library/date-time.js";
import { type Definition, defineEnum, defineType, type InstanceTable, type StaticTable } from "../model/definition.js";
import { orderedMembers, orderedStatics } from "../runtime/comparing.js";
import { outOfRange, type Reference, tryInto } from "../runtime/exceptions.js";
import type { Provider } from "../text/culture-info.js";
import {
  DateTime,
  DateTimeOffset,
  LAST_TICK,
  localZone,
  minutesAsTicks,
  now,
  UTC,
  unixMilliseconds,
} from "./date-time.js";
import { readDate } from "./parse-date.js";
import { parseExact } from "./parse-exact.js";
import { TICKS, TimeSpan, ticksOf } from "./time-span.js";
import { toDateTime, toDateTimeOffset, type WrittenDate } from "./written-date.js";

type Clock = [year: number, month: number, day: number, hour: number, minute: number, second: number];

/** 30 December 1899, from which OLE Automation counts days, and 1601, from which Windows counts file times. */
const OLE_EPOCH = 599_264_352_000_000_000n;
const FILE_EPOCH = 504_911_232_000_000_000n;
const SIX = "int year, int month, int day, int hour, int minute, int second";

const minutesOf = ({ ticks }: TimeSpan): number => Number(ticks / TICKS.Minute);

function parsers<Value>(
  type: string,
  zero: Value,
  finish: (written: WrittenDate, styles?: number) => Value,
): StaticTable {
  const parse = (text: string, provider?: Provider, styles?: number): Value => finish(readDate(text, provider), styles);
  return {
    ...orderedStatics(type),
    [`${type} Parse(string s, IFormatProvider=, DateTimeStyles=)`]: parse,
    [`${type} ParseExact(string s, string|string[] format, IFormatProvider, DateTimeStyles=)`]: (
      text: string,
      formats: string,
      provider: Provider,
      styles: number = 0,
    ) => parseExact(text, formats, provider, styles, finish),
    [`bool TryParse(string?, out ${type})`]: (text: string, result: Reference) =>
      tryInto(result, zero, text, () => parse(text)),
    [`bool TryParse(string?, IFormatProvider, DateTimeStyles, out ${type})`]: (
      text: string,
      provider: Provider,
      styles: number,
      result: Reference,
    ) => tryInto(result, zero, text, () => parse(text, provider, styles)),
    [`bool TryParseExact(string?, string?|string[]?, IFormatProvider, DateTimeStyles, out ${type})`]: (
      text: string,
      formats: string | null,
      provider: Provider,
      styles: number,
      result: Reference,
    ) => tryInto(result, zero, text, () => parseExact(text, formats ?? "", provider, styles, finish)),
  };
}

/** What DateTime and DateTimeOffset have in common. `change` gives the same kind of value for another time. */
function clockMembers<Self extends DateTime | DateTimeOffset>(
  type: string,
  clock: (self: Self) => DateTime,
  change: (self: Self, to: DateTime) => Self,
): InstanceTable<Self> {
  const plus = (self: Self, ticks: bigint): Self => change(self, clock(self).plus(ticks));
  const parts = (["Year", "Month", "Day", "Hour", "Minute", "Second"] as const).map((name) => [
    `int ${name}`,
    (self: Self): number => clock(self).parts[name.toLowerCase() as "year"],
  ]);
  const adders = Object.entries(TICKS).map(([name, unit]) => [
    `${type} Add${name}s(double)`,
    (self: Self, amount: number): Self => plus(self, ticksOf(amount, unit)),
  ]);
  const own: InstanceTable<Self> = {
    "int Millisecond": (self) => Number((clock(self).ticks / TICKS.Millisecond) % 1000n),
    "long Ticks": (self) => clock(self).ticks,
    "DayOfWeek DayOfWeek": (self) => weekday(clock(self).parts),
    "int DayOfYear": (self) => dayOfYear(clock(self).parts),
    "DateTime Date": (self) => clock(self).date,
    "TimeSpan TimeOfDay": (self) => new TimeSpan(clock(self).ticks % TICKS.Day),
    [`${type} AddTicks(long)`]: plus,
    [`${type} Add(TimeSpan)`]: (self, span: TimeSpan) => plus(self, span.ticks),
    [`${type} Subtract(TimeSpan)`]: (self, span: TimeSpan) => plus(self, -span.ticks),
    [`TimeSpan Subtract(${type})`]: (self, other: Self) => new TimeSpan(self.key() - other.key()),
    [`${type} AddMonths(int)`]: (self, months: number) => change(self, clock(self).plusMonths(months)),
    [`${type} AddYears(int)`]: (self, years: number) => change(self, clock(self).plusMonths(years * 12)),
    "string ToString(string?=, IFormatProvider=)": (self, format?: string, provider?: Provider) =>
      self.toText(format, provider),
    "string ToString(IFormatProvider)": (self, provider: Provider) => self.toText(null, provider),
  };
  return { ...orderedMembers(type), ...Object.fromEntries([...parts, ...adders]), ...own };
}

function clockOperators<Self>(type: string, members: InstanceTable<Self>): StaticTable {
  return {
    [`${type} +(${type}, TimeSpan)`]: members[`${type} Add(TimeSpan)`],
    [`${type} -(${type}, TimeSpan)`]: members[`${type} Subtract(TimeSpan)`],
    [`TimeSpan -(${type}, ${type})`]: members[`TimeSpan Subtract(${type})`],
  };
}

const DATE_MEMBERS = clockMembers<DateTime>(
  "DateTime",
  (self) => self,
  (_, to) => to,
);
const OFFSET_MEMBERS = clockMembers<DateTimeOffset>(
  "DateTimeOffset",
  (self) => self.clock,
  (self, to) => new DateTimeOffset(to, self.offset),
);
const EARLIEST: DateTimeOffset = new DateTimeOffset(DateTime.MIN, 0);

const DATE_TIME: Definition = defineType<DateTime>("struct System.DateTime : IComparable, IFormattable, IConvertible", {
  zero: () => DateTime.MIN,
  statics: {
    ...parsers("DateTime", DateTime.MIN, toDateTime),
    ...clockOperators("DateTime", DATE_MEMBERS),
    "new(long, DateTimeKind=)": (ticks: bigint, kind?: number) => new DateTime(ticks, kind),
    [`new(int year, int month, int day); new(${SIX}, int millisecond=, DateTimeKind=)`]: DateTime.of,
    [`new(${SIX}, DateTimeKind)`]: (...args: [...Clock, number]) =>
      DateTime.of(...(args.slice(0, 6) as Clock), 0, args[6]),
    "DateTime Now": now,
    "DateTime UtcNow": () => DateTime.ofUnixTime(Date.now()),
    "DateTime Today": () => now().date,
    "DateTime MinValue": () => DateTime.MIN,
    "DateTime MaxValue": () => new DateTime(LAST_TICK),
    "int DaysInMonth(int, int)": (year: number, month: number) =>
      month < 1 || month > 12 ? outOfRange("month", "Month must be between one and twelve.") : daysInMonth(year, month),
    "bool IsLeapYear(int)": isLeapYear,
    "DateTime SpecifyKind(DateTime, DateTimeKind)": (date: DateTime, kind: number) => new DateTime(date.ticks, kind),
    "DateTime FromOADate(double)": (days: number) =>
      new DateTime(OLE_EPOCH + ticksOf(Math.trunc(days) + Math.abs(days % 1), TICKS.Day)),
    "DateTime FromFileTime(long)": (ticks: bigint) => new DateTime(FILE_EPOCH + ticks, UTC).toLocal(),
    "DateTime FromFileTimeUtc(long)": (ticks: bigint) => new DateTime(FILE_EPOCH + ticks, UTC),
  },
  members: {
    ...DATE_MEMBERS,
    "DateTimeKind Kind": (self) => self.kind,
    "DateTime ToUniversalTime()": (self) => self.toUniversal(),
    "DateTime ToLocalTime()": (self) => self.toLocal(),
    "bool IsDaylightSavingTime()": (self) =>
      self.offset > Math.min(self.offset, ...[-6, 6].map((months) => self.plusMonths(months).offset)),
    "string ToShortDateString()": (self) => self.toText("d"),
    "string ToLongDateString()": (self) => self.toText("D"),
    "string ToShortTimeString()": (self) => self.toText("t"),
    "string ToLongTimeString()": (self) => self.toText("T"),
    "double ToOADate()": (self) => {
      const milliseconds = self.ticks === 0n ? 0 : Number((self.ticks - OLE_EPOCH) / TICKS.Millisecond);
      // Before its first day, the day counts backwards and the time forwards.
      const back = milliseconds < 0 && milliseconds % 864e5 !== 0 ? 2 * (864e5 + (milliseconds % 864e5)) : 0;
      return (milliseconds - back) / 864e5;
    },
    "long ToFileTime()": (self) => self.toUniversal().ticks - FILE_EPOCH,
  },
});

const DATE_TIME_OFFSET: Definition = defineType<DateTimeOffset>(
  "struct System.DateTimeOffset : IComparable, IFormattable",
  {
    zero: () => EARLIEST,
    statics: {
      ...parsers("DateTimeOffset", EARLIEST, toDateTimeOffset),
      ...clockOperators("DateTimeOffset", OFFSET_MEMBERS),
      "new(DateTime, TimeSpan=); DateTimeOffset implicit(DateTime)": (clock: DateTime, offset?: TimeSpan) =>
        new DateTimeOffset(clock, offset && minutesOf(offset)),
      [`new(${SIX}, TimeSpan)`]: (...args: [...Clock, TimeSpan]) =>
        new DateTimeOffset(DateTime.of(...(args.slice(0, 6) as Clock)), minutesOf(args[6])),
      "DateTimeOffset Now": () => new DateTimeOffset(now()),
      "DateTimeOffset UtcNow": () => new DateTimeOffset(DateTime.ofUnixTime(Date.now())),
      "DateTimeOffset MinValue": () => EARLIEST,
      "DateTimeOffset MaxValue": () => new DateTimeOffset(new DateTime(LAST_TICK), 0),
      "DateTimeOffset FromUnixTimeSeconds(long)": (seconds: bigint) =>
        new DateTimeOffset(DateTime.ofUnixTime(seconds * 1000n)),
      "DateTimeOffset FromUnixTimeMilliseconds(long)": (time: bigint) => new DateTimeOffset(DateTime.ofUnixTime(time)),
    },
    members: {
      ...OFFSET_MEMBERS,
      "DateTime DateTime": (self) => self.clock,
      "DateTime UtcDateTime": (self) => self.utc,
      "DateTime LocalDateTime": (self) => self.utc.toLocal(),
      "long UtcTicks": (self) => self.utc.ticks,
      "TimeSpan Offset": (self) => new TimeSpan(minutesAsTicks(self.offset)),
      "DateTimeOffset ToOffset(TimeSpan)": (self, offset: TimeSpan) => self.at(minutesOf(offset)),
      "DateTimeOffset ToUniversalTime()": (self) => self.at(0),
      "DateTimeOffset ToLocalTime()": (self) => self.at(localZone(self.utc.ticks)),
      "long ToUnixTimeSeconds()": (self) => BigInt(Math.floor(unixMilliseconds(self.utc.ticks) / 1000)),
      "long ToUnixTimeMilliseconds()": (self) => BigInt(unixMilliseconds(self.utc.ticks)),
    },
  },
);

export const DATE_TYPES: readonly Definition[] = [
  DATE_TIME,
  DATE_TIME_OFFSET,
  defineEnum("System.DayOfWeek", "Sunday Monday Tuesday Wednesday Thursday Friday Saturday"),
  defineEnum("System.DateTimeKind", "Unspecified Utc Local"),
  defineEnum(
    "System.Globalization.DateTimeStyles",
    "None AllowLeadingWhite AllowTrailingWhite AllowInnerWhite=4 AllowWhiteSpaces=7 NoCurrentDateDefault " +
      "AdjustToUniversal=16 AssumeLocal=32 AssumeUniversal=64 RoundtripKind=128",
    true,
  ),
];
