// What both ways of parsing dates find in a text, and how that becomes a value.
import { weekday } from "../../../runtime/library/date-time.js";
import { badFormat } from "../runtime/exceptions.js";
import { DateTime, DateTimeOffset, LOCAL, now, UTC } from "./date-time.js";

// The flags of DateTimeStyles.
export const LEADING_WHITE = 1;
export const TRAILING_WHITE = 2;
export const INNER_WHITE = 4;
const NO_CURRENT_DATE = 8;
const ADJUST_TO_UNIVERSAL = 16;
const ASSUME_LOCAL = 32;
const ASSUME_UNIVERSAL = 64;
export const ROUNDTRIP_KIND = 128;

export interface WrittenDate {
  year?: number;
  month?: number;
  day?: number;
  weekday?: number;
  hour?: number;
  minute?: number;
  second?: number;
  /** The digits after the point. */
  fraction?: string;
  isAfternoon?: boolean;
  /** Minutes ahead of UTC, or "Z" where the text says that it is in UTC. */
  zone?: number | "Z";
}

export function notADate(): never {
  return badFormat("String was not recognized as a valid DateTime.");
}

/** Two digits stand for a year from 1930 to 2029. */
export function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 30 ? 2000 : 1900);
}

/** From "+1", "-0530" or "+05:30". */
export function readOffset(text: string): number {
  const [, hours, minutes = 0] = /^[+-](\d\d??):?(\d\d)?$/.exec(text) ?? notADate();
  const offset = Number(hours) * 60 + Number(minutes);
  if (offset > 14 * 60 || Number(minutes) > 59) notADate();
  return text[0] === "-" ? 0 - offset : offset;
}

function clockOf(written: WrittenDate, styles: number): DateTime {
  const { minute = 0, second = 0, fraction = "", isAfternoon } = written;
  const hasDate = (written.year ?? written.month ?? written.day) !== undefined;
  const today = (): DateTime => (styles & NO_CURRENT_DATE ? DateTime.MIN : now());
  const { year = today().parts.year, month = 1, day = 1 } = hasDate ? written : today().parts;
  let { hour = 0 } = written;
  if (isAfternoon === false && hour > 12) notADate();
  if (isAfternoon !== undefined && hour <= 12) hour = (hour % 12) + (isAfternoon ? 12 : 0);
  const parts = { year, month, day, hour, minute, second };
  if (!DateTime.isValid(parts) || (written.weekday !== undefined && written.weekday !== weekday(parts))) notADate();
  const clock = DateTime.ofParts(parts);
  return fraction === "" ? clock : clock.plus(BigInt(Math.round(Number(`0.${fraction}`) * 1e7)));
}

/** A time with a zone becomes local time, unless the styles say otherwise. */
export function toDateTime(written: WrittenDate, styles: number = 0): DateTime {
  const clock = clockOf(written, styles);
  const zone = written.zone ?? (styles & ASSUME_UNIVERSAL ? 0 : undefined);
  if (zone === undefined) {
    if (!(styles & ASSUME_LOCAL)) return clock;
    return styles & ADJUST_TO_UNIVERSAL ? clock.toUniversal() : new DateTime(clock.ticks, LOCAL);
  }
  const utc = clock.shifted(zone === "Z" ? 0 : -zone, UTC);
  return styles & ADJUST_TO_UNIVERSAL || (zone === "Z" && styles & ROUNDTRIP_KIND) ? utc : utc.toLocal();
}

export function toDateTimeOffset(written: WrittenDate, styles: number = 0): DateTimeOffset {
  const zone = written.zone ?? (styles & ASSUME_UNIVERSAL ? 0 : undefined);
  const value = new DateTimeOffset(clockOf(written, styles), zone === "Z" ? 0 : zone);
  return styles & ADJUST_TO_UNIVERSAL ? value.at(0) : value;
}
