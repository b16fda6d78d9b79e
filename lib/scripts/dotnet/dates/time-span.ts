import { pad } from "../../../runtime/library/date-time.js";
import { badFormat, raise } from "../runtime/exceptions.js";
import { sign } from "../runtime/objects.js";
import { numberInfo, type Provider } from "../text/culture-info.js";

/** A tick is 100 nanoseconds. */
export const TICKS: Readonly<Record<"Millisecond" | "Second" | "Minute" | "Hour" | "Day", bigint>> = {
  Millisecond: 10_000n,
  Second: 10_000_000n,
  Minute: 600_000_000n,
  Hour: 36_000_000_000n,
  Day: 864_000_000_000n,
};

const PARTS: Readonly<Record<string, readonly [unit: bigint, bound: bigint]>> = {
  d: [TICKS.Day, 2n ** 63n],
  h: [TICKS.Hour, 24n],
  m: [TICKS.Minute, 60n],
  s: [TICKS.Second, 60n],
};
const TOKEN = /([dhmsfF])\1*|'[^']*'|"[^"]*"|\\.|./gs;
const WRITTEN = /^\s*(-)?(?:(\d+)|(?:(\d+)[.:])??(\d+):(\d+)(?::(\d+)(?:[.,](\d*))?)?)\s*$/;

/** .NET Framework rounds to whole milliseconds here. */
export function ticksOf(amount: number, unit: bigint): bigint {
  if (Number.isNaN(amount)) raise("Argument", "TimeSpan does not accept floating point Not-a-Number values.");
  const milliseconds = Math.trunc(amount * Number(unit / TICKS.Millisecond) + (amount >= 0 ? 0.5 : -0.5));
  return BigInt(Math.max(-1e18, Math.min(1e18, milliseconds))) * TICKS.Millisecond;
}

export class TimeSpan {
  static readonly ZERO: TimeSpan = new TimeSpan(0n);

  constructor(readonly ticks: bigint) {
    if (BigInt.asIntN(64, ticks) !== ticks) raise("Overflow", "TimeSpan overflowed because the duration is too long.");
  }

  static of(days: number, hours: number, minutes: number, seconds: number, milliseconds: number = 0): TimeSpan {
    const whole = BigInt(((days * 24 + hours) * 60 + minutes) * 60 + seconds);
    return new TimeSpan(whole * TICKS.Second + BigInt(milliseconds) * TICKS.Millisecond);
  }

  static parse(text: string): TimeSpan {
    const [whole, minus, onlyDays, days, hours = 0, minutes = 0, seconds, fraction] = WRITTEN.exec(text) ?? [];
    if (whole === undefined) badFormat("String was not recognized as a valid TimeSpan.");
    // Three numbers whose first is no hour are days, hours and minutes.
    const isShifted = Number(hours) > 23 && seconds !== undefined && days === undefined && fraction === undefined;
    const parts = isShifted ? [hours, minutes, seconds, 0] : [onlyDays ?? days ?? 0, hours, minutes, seconds ?? 0];
    const [d, h, m, s] = parts.map(Number);
    return TimeSpan.ofWritten(d, h, m, s, fraction, minus !== undefined);
  }

  static parseExact(text: string, format: string): TimeSpan {
    if (/^[ctTgG]$/.test(format)) return TimeSpan.parse(text);
    const found: Record<string, string> = {};
    let rest = text;
    for (const token of format.match(TOKEN) ?? []) {
      const [letter, { length }] = [token[0], token];
      const most = length > 1 || /f/i.test(letter) ? length : letter === "d" ? 8 : 2;
      const digits = new RegExp(`^\\d{${letter === "F" ? 0 : length},${most}}`);
      const literal = /[dhmsfF]/.test(letter) ? undefined : customPart(token, Number, "");
      const piece = literal === undefined ? digits.exec(rest)?.[0] : rest.startsWith(literal) ? literal : undefined;
      found[letter.toLowerCase()] = piece ?? badFormat();
      rest = rest.slice(piece?.length);
    }
    const [d, h, m, s] = [..."dhms"].map((letter) => Number(found[letter] ?? 0));
    return rest === "" ? TimeSpan.ofWritten(d, h, m, s, found.f) : badFormat();
  }

  private static ofWritten(
    d: number,
    h: number,
    m: number,
    s: number,
    fraction: string = "",
    minus?: boolean,
  ): TimeSpan {
    if (d > 1e8 || h > 23 || m > 59 || s > 59 || fraction.length > 7)
      raise(
        "Overflow",
        "The TimeSpan could not be parsed because at least one of the numeric components is out of range or contains too many digits.",
      );
    const ticks = TimeSpan.of(d, h, m, s).ticks + BigInt(fraction.padEnd(7, "0"));
    return new TimeSpan(minus ? -ticks : ticks);
  }

  get duration(): TimeSpan {
    return this.ticks < 0n ? new TimeSpan(-this.ticks) : this;
  }

  /** `letter` is d, h, m or s. */
  part(letter: string): number {
    const [unit, bound] = PARTS[letter];
    return Number((this.ticks / unit) % bound);
  }

  compareTo(other: TimeSpan): number {
    return sign(this.ticks, other.ticks);
  }

  key(): bigint {
    return this.ticks;
  }

  toText(format?: string | null, provider?: Provider): string {
    const fraction = String(this.ticks % TICKS.Second)
      .replace("-", "")
      .padStart(7, "0");
    const size = (letter: string): number => Math.abs(this.part(letter));
    if (format && format.length > 1) return format.replace(TOKEN, (token) => customPart(token, size, fraction));
    const [days, hours, rest] = [size("d"), size("h"), `:${pad(size("m"))}:${pad(size("s"))}`];
    const minus = this.ticks < 0n ? "-" : "";
    if (!format || "ctT".includes(format))
      return `${minus}${days ? `${days}.` : ""}${pad(hours)}${rest}${Number(fraction) ? `.${fraction}` : ""}`;
    const point = numberInfo(provider).numberDecimalSeparator;
    if (format === "G") return `${minus}${days}:${pad(hours)}${rest}${point}${fraction}`;
    if (format !== "g") badFormat();
    return `${minus}${days ? `${days}:` : ""}${hours}${rest}${Number(fraction) ? point + fraction.replace(/0+$/, "") : ""}`;
  }
}

/** Unlike a date's picture, this takes no literal that is not quoted. */
function customPart(token: string, size: (letter: string) => number, fraction: string): string {
  const [letter, { length }] = [token[0], token];
  if (letter in PARTS && length <= (letter === "d" ? 8 : 2)) return pad(size(letter), length);
  if (letter === "f" && length <= 7) return fraction.slice(0, length);
  if (letter === "F" && length <= 7) return fraction.slice(0, length).replace(/0+$/, "");
  if (letter === "%") return "";
  if (length > 1 && "\\'\"".includes(letter)) return token.slice(1, letter === "\\" ? 2 : -1);
  return badFormat();
}
