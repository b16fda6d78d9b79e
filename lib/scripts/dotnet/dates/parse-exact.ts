// `DateTime.ParseExact`: the picture's tokens take their parts of the text, one after the other.
import { pictureTokens } from "../../../runtime/library/dot-net-pictures.js";
import { badFormat, DotNetException } from "../runtime/exceptions.js";
import type { DateTimeFormatInfo } from "../text/culture-data.js";
import type { Provider } from "../text/culture-info.js";
import { expandFormat } from "./date-time.js";
import {
  fullYear,
  INNER_WHITE,
  LEADING_WHITE,
  notADate,
  readOffset,
  TRAILING_WHITE,
  type WrittenDate,
} from "./written-date.js";

const NUMBERED = { d: "day", M: "month", h: "hour", H: "hour", m: "minute", s: "second" } as const;

class ExactReader {
  readonly written: WrittenDate = {};

  constructor(
    public rest: string,
    private readonly info: DateTimeFormatInfo,
    private readonly skipsWhite: boolean,
  ) {}

  read(token: string): void {
    const { info } = this;
    const [letter, { length }] = [token[0], token];
    if (this.skipsWhite) this.rest = this.rest.trimStart();
    if (letter === "d" && length > 2) this.set("weekday", this.name(length === 3 ? info.shortDays : info.days));
    else if (letter === "M" && length > 2)
      this.set(
        "month",
        (this.name(length === 3 ? info.shortMonths : [...info.months, ...info.monthsWithDay]) % 12) + 1,
      );
    else if (letter in NUMBERED) {
      const value = Number(this.digits(Math.min(length, 2), 2));
      this.set(NUMBERED[letter as "d"], letter === "h" && value > 12 ? notADate() : value);
    } else if (letter === "y") this.set("year", fullYear(this.digits(length, Math.max(length, 2))));
    else if (letter === "f" || letter === "F") this.set("fraction", this.digits(letter === "f" ? length : 0, length));
    else if (letter === "." && length > 1) this.set("fraction", this.take(/^(?:\.\d{0,7})?/).slice(1));
    else if (letter === "t")
      this.set("isAfternoon", this.name(info.dayPeriods.map((name) => (length === 1 ? name[0] : name))) === 1);
    else if (letter === "z") this.set("zone", readOffset(this.take(length < 3 ? /^[+-]\d\d?/ : /^[+-]\d\d?:?\d\d/)));
    else if (letter === "K") this.readDesignator();
    else if (letter === "Z") this.set("zone", this.take(/^(?:Z|GMT)/i) ? "Z" : notADate());
    else if (letter === "g") this.name([info.era]);
    else if (letter === "\\") this.literal(token.slice(1));
    else if (letter === "'" || letter === '"') this.literal(token.slice(1, -1));
    else if (letter !== "%") this.literal({ "/": info.dateSeparator, ":": info.timeSeparator }[token] ?? token);
  }

  private readDesignator(): void {
    const text = this.take(/^(?:Z|[+-]\d\d?:?\d\d)?/);
    if (text !== "") this.set("zone", text === "Z" ? text : readOffset(text));
  }

  /** A part may come twice, if it is the same. */
  private set<Key extends keyof WrittenDate>(key: Key, value: WrittenDate[Key]): void {
    if ((this.written[key] ?? value) !== value) notADate();
    this.written[key] = value;
  }

  private take(pattern: RegExp): string {
    const [text] = pattern.exec(this.rest) ?? notADate();
    this.rest = this.rest.slice(text.length);
    return text;
  }

  private digits(least: number, most: number): string {
    const digits = /^\d*/.exec(this.rest.slice(0, most))?.[0] ?? "";
    this.rest = this.rest.slice(digits.length);
    return digits.length < least ? notADate() : digits;
  }

  private literal(text: string): void {
    const expected = this.skipsWhite ? text.trim() : text;
    if (!this.rest.startsWith(expected)) notADate();
    this.rest = this.rest.slice(expected.length);
  }

  /** The index of the longest name that comes next. */
  private name(names: readonly string[]): number {
    const rest = this.rest.toLowerCase();
    const [found] = names.filter((name) => rest.startsWith(name.toLowerCase())).sort((a, b) => b.length - a.length);
    this.rest = this.rest.slice((found ?? notADate()).length);
    return names.indexOf(found);
  }
}

function readOne(text: string, format: string, provider: Provider, styles: number): WrittenDate {
  const [picture, info] = expandFormat(format || badFormat("Format specifier was invalid."), provider);
  const start = styles & LEADING_WHITE ? text.trimStart() : text;
  const reader = new ExactReader(styles & TRAILING_WHITE ? start.trimEnd() : start, info, (styles & INNER_WHITE) !== 0);
  // Only a GMT or Z that is not quoted is a zone.
  const tokens = pictureTokens(format === "u" ? picture.replace("Z", "'Z'") : picture.replace(/(?<!')GMT/, "Z"));
  for (const token of tokens) reader.read(token);
  if (reader.rest !== "" || text === "") notADate();
  if (tokens.some((token) => token[0] === "h")) reader.written.isAfternoon ??= false;
  return reader.written;
}

/** `finish` makes the value, so that a format which gives an impossible date leaves the turn to the next. */
export function parseExact<Value>(
  text: string,
  formats: string | readonly string[],
  provider: Provider,
  styles: number,
  finish: (written: WrittenDate, styles: number) => Value,
): Value {
  if (typeof formats === "string") return finish(readOne(text, formats, provider, styles), styles);
  for (const format of formats) {
    try {
      return finish(readOne(text, format, provider, styles), styles);
    } catch (thrown) {
      if (!(thrown instanceof DotNetException)) throw thrown;
    }
  }
  return notADate();
}
