import { excerpt, XmlTransformError } from "../../base/errors.js";
import { LruCache } from "../../base/lru-cache.js";

/** What .NET's CultureInfo knows of dates and sorting, worked out from Intl. */
export interface Culture {
  readonly months: readonly string[];
  /** The forms that go with a day's number, which differ in Slavic languages and Greek. */
  readonly monthsWithDay: readonly string[];
  readonly shortMonths: readonly string[];
  readonly days: readonly string[];
  readonly shortDays: readonly string[];
  readonly dayPeriods: readonly string[];
  readonly era: string;
  readonly dateSeparator: string;
  readonly timeSeparator: string;
  readonly pictures: Readonly<Record<"shortDate" | "longDate" | "yearMonth" | "shortTime" | "longTime", string>>;
}

/** Saturday 3 February 2001, 04:05:06. Each part has one digit, so that padding shows. */
const SAMPLE = Date.UTC(2001, 1, 3, 4, 5, 6);
const PICTURE_LETTERS: Readonly<Record<string, string>> = { day: "d", month: "M", minute: "m", second: "s" };

const cultures = new LruCache<Culture>({ max: 100 });
const collators = new LruCache<Intl.Collator>({ max: 100 });

/** Intl would take the machine's language for one that it does not know. */
function checkLanguage(language: string): string {
  const tag = language.replaceAll("_", "-");
  let supported: string | undefined;
  try {
    [supported] = Intl.DateTimeFormat.supportedLocalesOf(tag);
  } catch {
    supported = undefined;
  }
  if (supported !== undefined) return supported;
  throw new XmlTransformError(
    "runtime",
    `Found the language ${excerpt(language)} but expected a known one such as "en-US" or "de".`,
  );
}

function formatter(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(locale, { timeZone: "UTC", calendar: "gregory", numberingSystem: "latn", ...options });
}

function partOf(format: Intl.DateTimeFormat, time: number, type: string): string {
  return format.formatToParts(time).find((part) => part.type === type)?.value ?? "";
}

function pictureOf(locale: string, options: Intl.DateTimeFormatOptions): string {
  const format = formatter(locale, options);
  const hourLetter = format.resolvedOptions().hour12 ? "h" : "H";
  const pieces = format.formatToParts(SAMPLE).map(({ type, value }): string => {
    if (type === "year") return "yyyy";
    if (type === "weekday") return "dddd";
    if (type === "dayPeriod") return "tt";
    if (type === "month" && !/^\d+$/.test(value)) return "MMMM";
    const letter = type === "hour" ? hourLetter : PICTURE_LETTERS[type];
    return letter?.repeat(value.length) ?? value.replace(/\u202F/g, " ").replace(/./gs, "\\$&");
  });
  return pieces.join("");
}

function createCulture(locale: string): Culture {
  const months = Array.from({ length: 12 }, (_, month) => Date.UTC(2001, month, 1));
  const days = Array.from({ length: 7 }, (_, day) => Date.UTC(2001, 0, 7 + day));
  const names = (times: number[], options: Intl.DateTimeFormatOptions): string[] =>
    times.map(formatter(locale, options).format);
  const standalone = names(months, { month: "long" });
  const withDay = formatter(locale, { day: "numeric", month: "long" });
  const clock = formatter(locale, { hour: "numeric", hour12: true });
  const shortDate = pictureOf(locale, { dateStyle: "short" });
  const longTime = pictureOf(locale, { timeStyle: "medium" });
  return {
    months: standalone,
    monthsWithDay: months.map((time, month) => partOf(withDay, time, "month").replace(/^\d*$/, standalone[month])),
    shortMonths: names(months, { month: "short" }),
    days: names(days, { weekday: "long" }),
    shortDays: names(days, { weekday: "short" }),
    dayPeriods: [SAMPLE, SAMPLE + 12 * 3_600_000].map((time) => partOf(clock, time, "dayPeriod")),
    era: partOf(formatter(locale, { era: "short" }), SAMPLE, "era").replace(/^AD$/, "A.D."),
    dateSeparator: /\\([./-])/.exec(shortDate)?.[1] ?? "/",
    timeSeparator: /\\([.:])m/.exec(longTime)?.[1] ?? ":",
    pictures: {
      shortDate,
      longDate: pictureOf(locale, { dateStyle: "full" }),
      yearMonth: pictureOf(locale, { year: "numeric", month: "long" }),
      shortTime: pictureOf(locale, { timeStyle: "short" }),
      longTime,
    },
  };
}

export function findCulture(language: string): Culture {
  let culture = cultures.get(language);
  if (culture === undefined) {
    culture = createCulture(checkLanguage(language));
    cultures.set(language, culture);
  }
  return culture;
}

export function findCollator(language: string, letterCase: "lower" | "upper" | "ignore"): Intl.Collator {
  const key = `${letterCase} ${language}`;
  let collator = collators.get(key);
  if (collator === undefined) {
    const options: Intl.CollatorOptions =
      letterCase === "ignore" ? { sensitivity: "accent" } : { caseFirst: letterCase };
    collator = new Intl.Collator([checkLanguage(language), "en-US"], options);
    collators.set(key, collator);
  }
  return collator;
}
