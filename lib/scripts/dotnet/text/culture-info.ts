import { findCollator } from "../../../runtime/library/cultures.js";
import { raise } from "../runtime/exceptions.js";
import { currentRun } from "../runtime/script-run.js";
import {
  type DateTimeFormatInfo,
  dateFormatOf,
  type NumberFormatInfo,
  numberFormatOf,
  specificName,
} from "./culture-data.js";

/** An IFormatProvider. Null and undefined stand for the current culture. */
export type Provider = CultureInfo | NumberFormatInfo | DateTimeFormatInfo | null | undefined;

const NON_ASCII = /[^\0-\x7F]/;
const MOST_CULTURES_KEPT = 100;
/** Working these out is slow. Scripts get copies, since they may change them. */
const numberFormats = new Map<string, NumberFormatInfo>();
const dateFormats = new Map<string, DateTimeFormatInfo>();

function copyFrom<Info>(known: Map<string, Info>, name: string, make: (name: string) => Info): Info {
  if (known.size === MOST_CULTURES_KEPT) known.clear();
  if (!known.has(name)) known.set(name, make(specificName(name)));
  return { ...known.get(name) } as Info;
}

function canonicalName(name: string): string {
  if (name === "" || name === "en-US" || numberFormats.has(name) || dateFormats.has(name)) return name;
  const tag = name.replaceAll("_", "-");
  const isTag = /^[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2}|-\d{3})?(?:-u(?:-[a-z\d]{2,8})+)?$/i.test(tag);
  const [found] = isTag ? Intl.NumberFormat.supportedLocalesOf(tag.replace(/-u-.*/, "")) : [];
  return found ?? raise("CultureNotFound", "Culture is not supported.", "name");
}

/** .NET changes one char at a time, so ß stays, and a final Σ is not special. */
function changeCase(text: string, change: "toUpperCase" | "toLowerCase"): string {
  if (!NON_ASCII.test(text)) return text[change]();
  return text.replace(/[^µ]/g, (char) => (char[change]().length === 1 ? char[change]() : char));
}

export class CultureInfo {
  readonly kind = "culture" as const;
  readonly name: string;
  private numbers: NumberFormatInfo | undefined = undefined;
  private dates: DateTimeFormatInfo | undefined = undefined;

  /** The invariant culture's name is empty. */
  constructor(name: string) {
    this.name = canonicalName(name);
  }

  get numberFormat(): NumberFormatInfo {
    this.numbers ??= copyFrom(numberFormats, this.name, numberFormatOf);
    return this.numbers;
  }

  set numberFormat(info: NumberFormatInfo) {
    this.numbers = info;
  }

  get dateTimeFormat(): DateTimeFormatInfo {
    this.dates ??= copyFrom(dateFormats, this.name, dateFormatOf);
    return this.dates;
  }

  set dateTimeFormat(info: DateTimeFormatInfo) {
    this.dates = info;
  }

  clone(): CultureInfo {
    const copies = { numbers: this.numbers && { ...this.numbers }, dates: this.dates && { ...this.dates } };
    return Object.assign(new CultureInfo(this.name), copies);
  }

  /** Windows' "word sort": hyphens and apostrophes count only where all else is equal. */
  compare(a: string, b: string, ignoresCase: boolean): number {
    if (a === b) return 0;
    const { compare } = findCollator(this.name || "en-US", ignoresCase ? "ignore" : "lower");
    const [left, right] = [a, b].map((text) => text.replace(/['-]/g, ""));
    return Math.sign(compare(left, right) || a.length - left.length - (b.length - right.length) || compare(b, a));
  }

  toUpper(text: string): string {
    return changeCase(this.isTurkish ? text.replaceAll("i", "İ") : text, "toUpperCase");
  }

  toLower(text: string): string {
    const prepared = this.isTurkish ? text.replaceAll("I", "ı") : text;
    return changeCase(this.name === "" ? prepared : prepared.replaceAll("İ", "i"), "toLowerCase");
  }

  toText(): string {
    return this.name;
  }

  key(): string {
    return this.name;
  }

  private get isTurkish(): boolean {
    return this.name.startsWith("tr") || this.name.startsWith("az");
  }
}

/** For the library's own use. Scripts get it too, but cannot change it. */
export const INVARIANT: CultureInfo = new CultureInfo("");
Object.freeze(INVARIANT.numberFormat);
Object.freeze(INVARIANT.dateTimeFormat);

export function currentCulture(): CultureInfo {
  const run = currentRun();
  run.culture ??= new CultureInfo(run.environment.locale);
  return run.culture;
}

export function numberInfo(provider: Provider): NumberFormatInfo {
  if (provider?.kind === "numbers") return provider;
  return (provider?.kind === "culture" ? provider : currentCulture()).numberFormat;
}

export function dateInfo(provider: Provider): DateTimeFormatInfo {
  if (provider?.kind === "dates") return provider;
  return (provider?.kind === "culture" ? provider : currentCulture()).dateTimeFormat;
}
