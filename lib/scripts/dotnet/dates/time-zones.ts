import { type Definition, defineType } from "../model/definition.js";
import { lack, raise } from "../runtime/exceptions.js";
import {
  DateTime,
  DateTimeOffset,
  LOCAL,
  localZone,
  minutesAsTicks,
  now,
  offsetOnClock,
  UNSPECIFIED,
  UTC,
  type Zone,
  zoneInstant,
} from "./date-time.js";
import { TimeSpan } from "./time-span.js";
import { readOffset } from "./written-date.js";

interface TimeZoneInfo {
  readonly id: string;
  readonly offsetAt: Zone;
  /** The DateTimeKind of a time in it. */
  readonly kind: number;
}

/** Windows' names, without " Standard Time", and the zones that they are in the IANA database. */
const WINDOWS_ZONES: string =
  "Hawaiian=Pacific/Honolulu|Alaskan=America/Anchorage|Pacific=America/Los_Angeles|US Mountain=America/Phoenix|" +
  "Mountain=America/Denver|Central=America/Chicago|Eastern=America/New_York|US Eastern=America/Indianapolis|" +
  "Atlantic=America/Halifax|Newfoundland=America/St_Johns|Canada Central=America/Regina|" +
  "Central America=America/Guatemala|SA Pacific=America/Bogota|Pacific SA=America/Santiago|" +
  "E. South America=America/Sao_Paulo|Argentina=America/Buenos_Aires|GMT=Europe/London|Greenwich=Atlantic/Reykjavik|" +
  "W. Europe=Europe/Berlin|Romance=Europe/Paris|Central Europe=Europe/Budapest|Central European=Europe/Warsaw|" +
  "E. Europe=Europe/Chisinau|FLE=Europe/Kiev|GTB=Europe/Bucharest|Turkey=Europe/Istanbul|Russian=Europe/Moscow|" +
  "Belarus=Europe/Minsk|Israel=Asia/Jerusalem|Egypt=Africa/Cairo|South Africa=Africa/Johannesburg|" +
  "W. Central Africa=Africa/Lagos|E. Africa=Africa/Nairobi|Arab=Asia/Riyadh|Arabian=Asia/Dubai|Iran=Asia/Tehran|" +
  "Pakistan=Asia/Karachi|India=Asia/Calcutta|Bangladesh=Asia/Dhaka|SE Asia=Asia/Bangkok|China=Asia/Shanghai|" +
  "Singapore=Asia/Singapore|Taipei=Asia/Taipei|Tokyo=Asia/Tokyo|Korea=Asia/Seoul|W. Australia=Australia/Perth|" +
  "AUS Central=Australia/Darwin|Cen. Australia=Australia/Adelaide|E. Australia=Australia/Brisbane|" +
  "AUS Eastern=Australia/Sydney|Tasmania=Australia/Hobart|New Zealand=Pacific/Auckland";

const UNIVERSAL: TimeZoneInfo = { id: "UTC", offsetAt: () => 0, kind: UTC };
const MACHINE: TimeZoneInfo = {
  get id(): string {
    return new Intl.DateTimeFormat().resolvedOptions().timeZone;
  },
  offsetAt: localZone,
  kind: LOCAL,
};
/** By the name in lower case, so it cannot outgrow the database. */
const clocks = new Map<string, Intl.DateTimeFormat>();

function findZone(id: string): TimeZoneInfo {
  if (id === "UTC") return UNIVERSAL;
  const windows = /^(.+) standard time(.*)$/.exec(id.toLowerCase());
  const row =
    windows?.[2] === "" &&
    WINDOWS_ZONES.toLowerCase()
      .split("|")
      .find((entry) => entry.startsWith(`${windows[1]}=`));
  if (windows !== null && !row) lack(`the time zone "${id}"`);
  const timeZone = row ? row.split("=")[1] : id.toLowerCase();
  try {
    if (!clocks.has(timeZone))
      clocks.set(timeZone, new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" }));
  } catch {
    raise("TimeZoneNotFound", `The time zone ID '${id}' was not found on the local computer.`);
  }
  const offsetAt: Zone = (ticks) =>
    readOffset(/GMT([+-]\d\d:\d\d)/.exec(clocks.get(timeZone)?.format(zoneInstant(ticks)) ?? "")?.[1] ?? "+0");
  return { id, offsetAt, kind: UNSPECIFIED };
}

/** A time of no kind is on the clock of `zone`. */
function toUtc(time: DateTime, zone: TimeZoneInfo = MACHINE): DateTime {
  return time.kind === UNSPECIFIED ? time.shifted(-offsetOnClock(zone.offsetAt, time.ticks), UTC) : time.toUniversal();
}

function fromUtc(time: DateTime, zone: TimeZoneInfo): DateTime {
  return time.shifted(zone.offsetAt(time.ticks), zone.kind);
}

function offsetOf(zone: TimeZoneInfo, time: DateTime | DateTimeOffset): number {
  return zone.offsetAt((time instanceof DateTimeOffset ? time.utc : toUtc(time, zone)).ticks);
}

function standardOffset(zone: TimeZoneInfo, year: number): number {
  return Math.min(...[1, 7].map((month) => zone.offsetAt(DateTime.of(year, month, 1).ticks)));
}

const utcOffset = (zone: TimeZoneInfo, time: DateTime): TimeSpan => new TimeSpan(minutesAsTicks(offsetOf(zone, time)));
const isSummer = (zone: TimeZoneInfo, time: DateTime): boolean =>
  offsetOf(zone, time) > standardOffset(zone, time.parts.year);

export const TIME_ZONE_TYPES: readonly Definition[] = [
  defineType<TimeZoneInfo>("class System.TimeZoneInfo", {
    statics: {
      "TimeZoneInfo Utc": () => UNIVERSAL,
      "TimeZoneInfo Local": () => MACHINE,
      "TimeZoneInfo FindSystemTimeZoneById(string id)": findZone,
      "DateTime ConvertTimeToUtc(DateTime, TimeZoneInfo=)": toUtc,
      "DateTime ConvertTimeFromUtc(DateTime, TimeZoneInfo)": fromUtc,
      "DateTime ConvertTime(DateTime, TimeZoneInfo)": (time: DateTime, to: TimeZoneInfo) => fromUtc(toUtc(time), to),
      "DateTime ConvertTime(DateTime, TimeZoneInfo, TimeZoneInfo)": (
        time: DateTime,
        from: TimeZoneInfo,
        to: TimeZoneInfo,
      ) => fromUtc(toUtc(time, from), to),
      "DateTimeOffset ConvertTime(DateTimeOffset, TimeZoneInfo)": (time: DateTimeOffset, to: TimeZoneInfo) =>
        time.at(offsetOf(to, time)),
      "DateTime ConvertTimeBySystemTimeZoneId(DateTime, string)": (time: DateTime, to: string) =>
        fromUtc(toUtc(time), findZone(to)),
      "DateTime ConvertTimeBySystemTimeZoneId(DateTime, string, string)": (time: DateTime, from: string, to: string) =>
        fromUtc(toUtc(time, findZone(from)), findZone(to)),
    },
    members: {
      "string Id": (self) => self.id,
      "TimeSpan BaseUtcOffset": (self) => new TimeSpan(minutesAsTicks(standardOffset(self, now().parts.year))),
      "TimeSpan GetUtcOffset(DateTime|DateTimeOffset)": utcOffset,
      "bool IsDaylightSavingTime(DateTime)": isSummer,
    },
  }),
  defineType<TimeZoneInfo>("class System.TimeZone", {
    statics: { "TimeZone CurrentTimeZone": () => ({ ...MACHINE }) },
    members: {
      "TimeSpan GetUtcOffset(DateTime)": utcOffset,
      "bool IsDaylightSavingTime(DateTime)": isSummer,
      "DateTime ToLocalTime(DateTime)": (_, time: DateTime) => time.toLocal(),
      "DateTime ToUniversalTime(DateTime)": (_, time: DateTime) => time.toUniversal(),
    },
  }),
];
