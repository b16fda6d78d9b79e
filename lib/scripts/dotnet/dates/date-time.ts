import {
  addSeconds,
  complete,
  daysInMonth,
  epochDay,
  type FullDateTime,
  formatOffset,
  isValid,
} from "../../../runtime/library/date-time.js";
import { formatTokens, pictureTokens, standardPicture } from "../../../runtime/library/dot-net-pictures.js";
import { badFormat, outOfRange, raise } from "../runtime/exceptions.js";
import { sign } from "../runtime/objects.js";
import { remembering } from "../runtime/remembering.js";
import type { DateTimeFormatInfo } from "../text/culture-data.js";
import { dateInfo, INVARIANT, type Provider } from "../text/culture-info.js";
import { TICKS } from "./time-span.js";

// DateTimeKind.
export const UNSPECIFIED = 0;
export const UTC = 1;
export const LOCAL = 2;

/** Ticks count from the year 1. */
export const UNIX_EPOCH = 621_355_968_000_000_000n;
export const LAST_TICK = 3_155_378_975_999_999_999n;
const FIRST_DAY: FullDateTime = complete({ year: 1 });

/** A time zone: the minutes that it is ahead of UTC at an instant. */
export type Zone = (utcTicks: bigint) => number;

export const unixMilliseconds = (ticks: bigint): number =>
  Number(ticks / TICKS.Millisecond - UNIX_EPOCH / TICKS.Millisecond);
export const minutesAsTicks = (minutes: number): bigint => BigInt(minutes) * TICKS.Minute;
/** Before 1900, JavaScript has the sun's time, of which Windows knows nothing. */
export const zoneInstant = (ticks: bigint): number => Math.max(unixMilliseconds(ticks), Date.UTC(1912, 0));
export const localZone: Zone = (ticks) => 0 - Math.round(new Date(zoneInstant(ticks)).getTimezoneOffset());

/** The offset at a time on the zone's own clock. A time that is skipped or repeated counts as standard time. */
export function offsetOnClock(zone: Zone, ticks: bigint): number {
  const offsets = [zone(ticks - TICKS.Day), zone(ticks + TICKS.Day)].sort((a, b) => a - b);
  return offsets.find((offset) => zone(ticks - minutesAsTicks(offset)) === offset) ?? offsets[0];
}

/** The custom picture that a format stands for, and the names to use with it. */
export function expandFormat(format: string, provider: Provider): [picture: string, info: DateTimeFormatInfo] {
  if (format.length > 1) return [format, dateInfo(provider)];
  const info = "rRoOsu".includes(format) ? INVARIANT.dateTimeFormat : dateInfo(provider);
  const { shortDate, shortTime, yearMonth } = info.pictures;
  const own = {
    d: shortDate,
    t: shortTime,
    y: yearMonth,
    m: info.monthDay,
    M: info.monthDay,
    s: "yyyy-MM-ddTHH:mm:ss",
  };
  return [own[format as "d"] ?? standardPicture(format === "U" ? "F" : format, info) ?? badFormat(), info];
}

const readPicture: (picture: string) => { tokens: string[]; showsZone: boolean } = remembering((picture) => {
  const tokens = pictureTokens(picture);
  if (tokens.some((token) => /^(?:f{8}|\.?F{8}|\\$|'[^']*$|"[^"]*$)/.test(token))) badFormat();
  return { tokens, showsZone: tokens.some((token) => /^[zK]/.test(token)) };
});

export class DateTime {
  static readonly MIN: DateTime = new DateTime(0n);
  private calendar: FullDateTime | undefined = undefined;

  constructor(
    readonly ticks: bigint,
    readonly kind: number = UNSPECIFIED,
  ) {
    if (ticks < 0n || ticks > LAST_TICK)
      outOfRange("value", "The added or subtracted value results in an un-representable DateTime.");
  }

  static isValid(parts: FullDateTime): boolean {
    const { year, hour, minute, second } = parts;
    return year >= 1 && year <= 9999 && Math.min(hour, minute, second) >= 0 && isValid(parts);
  }

  static of(
    year: number,
    month: number,
    day: number,
    hour: number = 0,
    minute: number = 0,
    second: number = 0,
    millisecond: number = 0,
    kind: number = UNSPECIFIED,
  ): DateTime {
    if (!DateTime.isValid(complete({ year, month, day })))
      raise("ArgumentOutOfRange", "Year, Month, and Day parameters describe an un-representable DateTime.");
    if (!DateTime.isValid({ year, month, day, hour, minute, second }))
      raise("ArgumentOutOfRange", "Hour, Minute, and Second parameters describe an un-representable DateTime.");
    if (millisecond < 0 || millisecond > 999)
      outOfRange("millisecond", "Valid values are between 0 and 999, inclusive.");
    const { ticks } = DateTime.ofParts({ year, month, day, hour, minute, second });
    return new DateTime(ticks + BigInt(millisecond) * TICKS.Millisecond, kind);
  }

  /** They must be valid, with whole seconds. */
  static ofParts({ year, month, day, hour, minute, second }: FullDateTime): DateTime {
    const seconds = ((epochDay(year, month, day) * 24 + hour) * 60 + minute) * 60 + second;
    return new DateTime(UNIX_EPOCH + BigInt(seconds) * TICKS.Second);
  }

  static ofUnixTime(milliseconds: number | bigint): DateTime {
    return new DateTime(UNIX_EPOCH + BigInt(milliseconds) * TICKS.Millisecond, UTC);
  }

  /** With whole seconds. */
  get parts(): FullDateTime {
    this.calendar ??= addSeconds(FIRST_DAY, Number(this.ticks / TICKS.Second));
    return this.calendar;
  }

  get date(): DateTime {
    return this.plus(-(this.ticks % TICKS.Day));
  }

  /** Minutes ahead of UTC. */
  get offset(): number {
    return this.kind === UTC ? 0 : offsetOnClock(localZone, this.ticks);
  }

  plus(ticks: bigint): DateTime {
    return new DateTime(this.ticks + ticks, this.kind);
  }

  plusMonths(months: number): DateTime {
    const count = this.parts.year * 12 + this.parts.month - 1 + months;
    const [year, month] = [Math.floor(count / 12), (count % 12) + 1];
    if (year < 1 || year > 9999)
      outOfRange("months", "The added or subtracted value results in an un-representable DateTime.");
    const day = DateTime.of(year, month, Math.min(this.parts.day, daysInMonth(year, month)));
    return new DateTime(day.ticks + (this.ticks % TICKS.Day), this.kind);
  }

  /** Moves to another clock. It stops at the ends of the calendar. */
  shifted(minutes: number, kind: number): DateTime {
    const ticks = this.ticks + minutesAsTicks(minutes);
    return new DateTime(ticks < 0n ? 0n : ticks > LAST_TICK ? LAST_TICK : ticks, kind);
  }

  toUniversal(): DateTime {
    return this.shifted(-this.offset, UTC);
  }

  toLocal(): DateTime {
    return this.kind === LOCAL ? this : this.shifted(localZone(this.ticks), LOCAL);
  }

  compareTo(other: DateTime): number {
    return sign(this.ticks, other.ticks);
  }

  key(): bigint {
    return this.ticks;
  }

  toText(format?: string | null, provider?: Provider): string {
    const date = format === "U" ? this.toUniversal() : this;
    return date.write(format || "G", provider);
  }

  /** `offset` is that of a DateTimeOffset. */
  write(format: string, provider: Provider, offset?: number): string {
    const [picture, info] = expandFormat(format, provider);
    const { tokens, showsZone } = readPicture(picture);
    const { year, month, day, hour, minute, second: whole } = this.parts;
    const second = whole + Number(this.ticks % TICKS.Second) / 1e7;
    const zone = showsZone ? (offset ?? this.offset) : 0;
    const hasOffset = showsZone && (offset !== undefined || this.kind === LOCAL);
    const designator = hasOffset ? formatOffset(zone) : this.kind === UTC ? "Z" : "";
    return formatTokens({ year, month, day, hour, minute, second, zone, designator }, tokens, info);
  }
}

export class DateTimeOffset {
  readonly clock: DateTime;

  /** `offset` is in minutes. */
  constructor(
    clock: DateTime,
    readonly offset: number = clock.offset,
  ) {
    this.clock = new DateTime(clock.ticks);
  }

  get utc(): DateTime {
    return this.clock.shifted(-this.offset, UTC);
  }

  at(offset: number): DateTimeOffset {
    return new DateTimeOffset(this.utc.shifted(offset, UNSPECIFIED), offset);
  }

  compareTo(other: DateTimeOffset): number {
    return this.utc.compareTo(other.utc);
  }

  key(): bigint {
    return this.utc.ticks;
  }

  toText(format?: string | null, provider?: Provider): string {
    if (!format) return `${this.clock.toText("G", provider)} ${formatOffset(this.offset)}`;
    return /^[rRu]$/.test(format) ? this.utc.toText(format) : this.clock.write(format, provider, this.offset);
  }
}

export function now(): DateTime {
  return DateTime.ofUnixTime(Date.now()).toLocal();
}
