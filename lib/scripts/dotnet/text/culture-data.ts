// What cultures say of numbers and dates. It comes from Intl, but for the common cases where .NET Framework differs.
import { type Culture, findCulture } from "../../../runtime/library/cultures.js";
import { DAY_NAMES, MONTH_NAMES } from "../../../runtime/library/date-time.js";

export interface NumberFormatInfo {
  readonly kind: "numbers";
  numberDecimalSeparator: string;
  numberGroupSeparator: string;
  numberDecimalDigits: number;
  numberGroupSizes: number[];
  currencyDecimalSeparator: string;
  currencyGroupSeparator: string;
  currencyDecimalDigits: number;
  currencySymbol: string | null;
  negativeSign: string;
  /** For a positive and a negative amount: `n` is the number, and `$`, `%` and `-` are the symbols. */
  currencyPatterns: [string, string];
  percentPatterns: [string, string];
}

type Mutable<Fields> = { -readonly [Key in keyof Fields]: Fields[Key] };

export interface DateTimeFormatInfo extends Mutable<Culture> {
  readonly kind: "dates";
  monthDay: string;
  firstDayOfWeek: number;
  calendarWeekRule: number;
}

/** Short date, long date, short time, month and day. An empty entry leaves Intl's. */
const DATE_PICTURES: Readonly<Record<string, string>> = {
  "": "MM/dd/yyyy|dddd, dd MMMM yyyy|HH:mm|MMMM dd",
  "en-US": "M/d/yyyy|dddd, MMMM d, yyyy|h:mm tt|MMMM d",
  "en-GB": "dd/MM/yyyy|dd MMMM yyyy|HH:mm",
  "en-AU": "d/MM/yyyy|dddd, d MMMM yyyy",
  "nl-NL": "d-M-yyyy",
  "es-ES": "dd/MM/yyyy||H:mm|d 'de' MMMM",
  "pt-BR": "|||d 'de' MMMM",
  "ru-RU": "|d MMMM yyyy 'г.'|H:mm",
  "sv-SE": "|'den 'd MMMM yyyy||'den 'd MMMM",
  "da-DK": "dd-MM-yyyy|d. MMMM yyyy|HH:mm|d. MMMM",
  "de-DE": "|||d. MMMM",
  "ja-JP": "|yyyy'年'M'月'd'日'||M月d日",
  "zh-CN": "|yyyy'年'M'月'd'日'|H:mm|M月d日",
};

const CURRENCIES: string =
  "USD US EC PR|EUR AT BE CY DE EE ES FI FR GR HR IE IT LT LU LV MT NL PT SI SK|GBP GB|CHF CH LI|SEK SE|NOK NO|DKK DK|" +
  "ISK IS|PLN PL|CZK CZ|HUF HU|RON RO|BGN BG|RUB RU|UAH UA|BYN BY|TRY TR|ILS IL|SAR SA|AED AE|EGP EG|ZAR ZA|INR IN|" +
  "CNY CN|TWD TW|HKD HK|JPY JP|KRW KR|SGD SG|MYR MY|THB TH|VND VN|IDR ID|PHP PH|AUD AU|NZD NZ|CAD CA|MXN MX|BRL BR|" +
  "ARS AR|CLP CL|COP CO|PEN PE";

const isEnglish = (name: string): boolean => name === "" || name === "en-US";

/** "de" gives "de-DE". */
export function specificName(name: string): string {
  if (name === "" || /-[A-Z]{2}$/.test(name)) return name;
  const { language, region } = new Intl.Locale(name).maximize();
  return region === undefined ? language : `${language}-${region}`;
}

function patternOf(format: Intl.NumberFormat, value: number): string {
  const symbols: Readonly<Record<string, string>> = { currency: "$", percentSign: "%", minusSign: "-", literal: " " };
  const parts = format.formatToParts(value).map(({ type }) => symbols[type] ?? "n");
  return parts.join("").replace(/n+/, "n");
}

/** A culture whose currency is not known has no `currencySymbol`. */
export function numberFormatOf(name: string): NumberFormatInfo {
  const english: NumberFormatInfo = {
    kind: "numbers",
    numberDecimalSeparator: ".",
    numberGroupSeparator: ",",
    numberDecimalDigits: 2,
    numberGroupSizes: [3],
    currencyDecimalSeparator: ".",
    currencyGroupSeparator: ",",
    currencyDecimalDigits: 2,
    currencySymbol: name === "" ? "¤" : "$",
    negativeSign: "-",
    currencyPatterns: ["$n", "($n)"],
    percentPatterns: ["n %", "-n %"],
  };
  if (isEnglish(name)) return english;
  const format = (options: Intl.NumberFormatOptions): Intl.NumberFormat =>
    new Intl.NumberFormat(name, { numberingSystem: "latn", ...options });
  const partOf = (from: Intl.NumberFormat, type: string): string =>
    from.formatToParts(1234567.5).find((part) => part.type === type)?.value ?? "";
  const currency = CURRENCIES.split("|").find((row) => row.includes(` ${name.slice(-2)}`));
  const [plain, percent] = [format({}), format({ style: "percent" })];
  const money = format({ style: "currency", currency: currency?.slice(0, 3) ?? "XXX" });
  const decimal = partOf(plain, "decimal");
  const group = partOf(plain, "group").replace("\u202F", "\u00A0").replace("’", "'");
  return {
    ...english,
    numberDecimalSeparator: decimal,
    numberGroupSeparator: group,
    numberGroupSizes: partOf(plain, "integer").length === 2 ? [3, 2] : [3],
    currencyDecimalSeparator: decimal,
    currencyGroupSeparator: group,
    currencyDecimalDigits: money.resolvedOptions().maximumFractionDigits ?? 2,
    currencySymbol: currency === undefined ? null : partOf(money, "currency"),
    currencyPatterns: [patternOf(money, 1), patternOf(money, -1)],
    percentPatterns: [patternOf(percent, 1), patternOf(percent, -1)],
  };
}

/** Written out, since starting Intl takes longer than translating a script. */
function englishDates(name: string): Culture {
  const short = (names: readonly string[]): string[] => names.map((whole) => whole.slice(0, 3));
  const yearMonth = name === "" ? "yyyy MMMM" : "MMMM yyyy";
  return {
    months: MONTH_NAMES,
    monthsWithDay: MONTH_NAMES,
    shortMonths: short(MONTH_NAMES),
    days: DAY_NAMES,
    shortDays: short(DAY_NAMES),
    dayPeriods: ["AM", "PM"],
    era: "A.D.",
    dateSeparator: "/",
    timeSeparator: ":",
    pictures: { shortDate: "", longDate: "", shortTime: "", longTime: "", yearMonth },
  };
}

/** Where a year's first week is the first with four days, by CLDR and .NET. `Intl` tells that only up to Node 22. */
const FOUR_DAY_REGIONS: readonly string[] = (
  "AD AN AT AX BE BG CH CZ DE DK EE ES FI FJ FO FR GB GF GG GI GP GR HU IE IM IS IT JE LI LT LU MC MQ NL NO PL PT RE " +
  "SE SJ SK SM VA"
).split(" ");

export function dateFormatOf(name: string): DateTimeFormatInfo {
  const base = isEnglish(name) ? englishDates(name) : findCulture(name);
  const [shortDate, longDate, shortTime, monthDay] = (DATE_PICTURES[name] ?? "").split("|");
  const pictures = { ...base.pictures };
  if (shortDate) pictures.shortDate = shortDate;
  if (longDate) pictures.longDate = longDate;
  if (shortTime) Object.assign(pictures, { shortTime, longTime: shortTime.replace("mm", "mm:ss") });
  const locale = isEnglish(name) ? undefined : new Intl.Locale(name);
  // Node 20 has the week as a property, and later versions as a method.
  const { weekInfo, getWeekInfo } = (locale ?? {}) as { weekInfo?: WeekInfo; getWeekInfo?: () => WeekInfo };
  const week = weekInfo ?? getWeekInfo?.call(locale);
  return {
    ...base,
    kind: "dates",
    pictures,
    shortMonths: name.startsWith("en-") ? englishDates(name).shortMonths : base.shortMonths,
    dateSeparator: /[./-]/.exec(shortDate)?.[0] ?? base.dateSeparator,
    timeSeparator: shortTime ? ":" : base.timeSeparator,
    monthDay: monthDay || "d MMMM",
    firstDayOfWeek: (week?.firstDay ?? 7) % 7,
    calendarWeekRule: FOUR_DAY_REGIONS.includes(locale?.maximize().region ?? "US") ? 2 : 0,
  };
}

interface WeekInfo {
  readonly firstDay: number;
}
