// The picture strings of msxsl:format-date and format-time, and of scripts: those of Windows, and what .NET added.

import type { Culture } from "./cultures.js";
import { type FullDateTime, formatOffset, fractionDigits, pad, weekday } from "./date-time.js";

export interface PicturedDate extends FullDateTime {
  /** What K prints. Without it, a value that has a zone is taken to be in UTC. */
  readonly designator?: string;
}

const TOKEN = /([dMyghHmstfFzK])\1*|'[^']*'?|"[^"]*"?|\\.|\.F+|./gs;
const RFC_1123 = "ddd, dd MMM yyyy HH':'mm':'ss 'GMT'";
const ROUND_TRIP = "yyyy-MM-ddTHH':'mm':'ss.fffffffK";

/** .NET's one-letter formats, where Windows gives the letter no meaning of its own. */
export function standardPicture(letter: string, { pictures }: Culture): string | undefined {
  const { shortDate, longDate, shortTime, longTime, yearMonth } = pictures;
  const standard: Readonly<Record<string, string>> = {
    D: longDate,
    T: longTime,
    Y: yearMonth,
    f: `${longDate} ${shortTime}`,
    F: `${longDate} ${longTime}`,
    g: `${shortDate} ${shortTime}`,
    G: `${shortDate} ${longTime}`,
    r: RFC_1123,
    R: RFC_1123,
    o: ROUND_TRIP,
    O: ROUND_TRIP,
    u: "yyyy-MM-dd HH':'mm':'ssZ",
  };
  return standard[letter];
}

function formatToken(token: string, value: PicturedDate, culture: Culture, months: readonly string[]): string {
  const { length } = token;
  const width = Math.min(length, 2);
  switch (token[0]) {
    case "d":
      return length <= 2 ? pad(value.day, width) : (length === 3 ? culture.shortDays : culture.days)[weekday(value)];
    case "M":
      return length <= 2 ? pad(value.month, width) : (length === 3 ? culture.shortMonths : months)[value.month - 1];
    case "y":
      return pad(length <= 2 ? value.year % 100 : value.year, length);
    case "g":
      return culture.era;
    case "h":
      return pad(value.hour % 12 || 12, width);
    case "H":
      return pad(value.hour, width);
    case "m":
      return pad(value.minute, width);
    case "s":
      return pad(Math.floor(value.second), width);
    case "t":
      return culture.dayPeriods[value.hour < 12 ? 0 : 1].slice(0, length === 1 ? 1 : undefined);
    case "f":
      return fractionDigits(value.second).padEnd(length, "0").slice(0, length);
    case "F":
      return fractionDigits(value.second).slice(0, length).replace(/0+$/, "");
    case ".":
      return length === 1 ? "." : formatToken(token.slice(1), value, culture, months).replace(/^./, ".$&");
    case "z":
      return formatOffset(value.zone ?? 0).slice(0, length === 1 ? 2 : length === 2 ? 3 : 6);
    case "K":
      return (value.designator ?? (value.zone === undefined ? "" : "Z")).repeat(length);
    case "/":
      return culture.dateSeparator;
    case ":":
      return culture.timeSeparator;
    case "%":
      return "";
    case "\\":
      return token.slice(1);
    case "'":
    case '"':
      return token.slice(1, length > 1 && token.endsWith(token[0]) ? -1 : undefined);
    default:
      return token;
  }
}

export function pictureTokens(picture: string): string[] {
  return picture.match(TOKEN) ?? [];
}

export function formatTokens(value: PicturedDate, tokens: readonly string[], culture: Culture): string {
  const months = tokens.includes("d") || tokens.includes("dd") ? culture.monthsWithDay : culture.months;
  let text = "";
  for (const token of tokens) text += formatToken(token, value, culture, months);
  return text;
}

/** `value` is in UTC. */
export function formatDotNetPicture(value: FullDateTime, picture: string, culture: Culture): string {
  const custom = (picture.length === 1 && standardPicture(picture, culture)) || picture;
  return formatTokens(value, pictureTokens(custom), culture);
}
