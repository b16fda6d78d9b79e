import { dayOfYear, daysInMonth, isLeapYear, modulo, weekday } from "../../../runtime/library/date-time.js";
import type { DateTime } from "../dates/date-time.js";
import { TICKS } from "../dates/time-span.js";
import { type Definition, defineEnum, defineType, fields, type InstanceTable } from "../model/definition.js";
import { typeNamed } from "../model/registry.js";
import { checkIndex, lack, raise } from "../runtime/exceptions.js";
import { box } from "../runtime/objects.js";
import { currentRun } from "../runtime/script-run.js";
import { type DateTimeFormatInfo, type NumberFormatInfo, specificName } from "./culture-data.js";
import { CultureInfo, currentCulture, dateInfo, INVARIANT, numberInfo } from "./culture-info.js";

/** Windows' numbers for the most common cultures. */
const LOCALE_IDS: Readonly<Record<number, string | undefined>> = {
  127: "",
  1028: "zh-TW",
  1029: "cs-CZ",
  1030: "da-DK",
  1031: "de-DE",
  1033: "en-US",
  1035: "fi-FI",
  1036: "fr-FR",
  1040: "it-IT",
  1041: "ja-JP",
  1042: "ko-KR",
  1043: "nl-NL",
  1044: "nb-NO",
  1045: "pl-PL",
  1046: "pt-BR",
  1049: "ru-RU",
  1053: "sv-SE",
  1055: "tr-TR",
  2052: "zh-CN",
  2055: "de-CH",
  2057: "en-GB",
  2058: "es-MX",
  2070: "pt-PT",
  3081: "en-AU",
  3082: "es-ES",
  3084: "fr-CA",
  4105: "en-CA",
};
const WORD = /\p{L}[\p{L}\p{M}\p{N}']*/gu;
const PICTURES = {
  ShortDate: "shortDate",
  LongDate: "longDate",
  ShortTime: "shortTime",
  LongTime: "longTime",
  YearMonth: "yearMonth",
} as const;

export function cultureOf(name: string | number): CultureInfo {
  return new CultureInfo(typeof name === "string" ? name : (LOCALE_IDS[name] ?? lack(`the culture number ${name}`)));
}

function uiCulture(): CultureInfo {
  const run = currentRun();
  run.uiCulture ??= new CultureInfo(run.environment.locale);
  return run.uiCulture;
}

const setCulture = (culture: CultureInfo): unknown => Object.assign(currentRun(), { culture });
const setUiCulture = (culture: CultureInfo): unknown => Object.assign(currentRun(), { uiCulture: culture });

/** A word in capitals is taken for an acronym, and stays. */
function toTitleCase(culture: CultureInfo, text: string): string {
  return text.replace(
    WORD,
    (word) => culture.toUpper(word[0]) + (/\p{Ll}/u.test(word) ? culture.toLower(word.slice(1)) : word.slice(1)),
  );
}

/** `rule` is a CalendarWeekRule. Unlike in ISO 8601, the last days of a year are never in week 1. */
export function weekOfYear(date: DateTime, rule: number, firstDay: number): number {
  const day = dayOfYear(date.parts) - 1;
  const daysBefore = modulo(weekday(date.parts) - day - firstDay, 7);
  const counts = 7 - daysBefore >= [1, 7, 4][rule];
  const week = Math.floor((day + daysBefore) / 7) + Number(counts);
  return week > 0 ? week : weekOfYear(date.plus(BigInt(-day - 1) * TICKS.Day), rule, firstDay);
}

/** The invariant culture's formats are shared, and so frozen. */
function guarded<Self extends object>(table: InstanceTable<Self>): InstanceTable<Self> {
  const entries = Object.entries(table).map(([key, call]) => {
    const set = (self: Self, value: never): unknown =>
      Object.isFrozen(self) || self === INVARIANT
        ? raise("InvalidOperation", "Instance is read-only.")
        : call(self, value);
    return [key, key.startsWith("set ") ? set : call];
  });
  return Object.fromEntries(entries);
}

const unescaped = (picture: string): string => picture.replace(/\\([^a-z\\'"%])/gi, "$1");
const monthIn = (names: readonly string[], month: number): string => [...names, ""][checkIndex(month - 1, 13, "month")];

const DATE_FORMAT_MEMBERS: InstanceTable<DateTimeFormatInfo> = {
  ...fields(
    "write",
    "string DateSeparator",
    "string TimeSeparator",
    "DayOfWeek FirstDayOfWeek",
    "CalendarWeekRule CalendarWeekRule",
  ),
  ...Object.fromEntries(
    Object.entries(PICTURES).flatMap(([name, key]) => [
      [`string ${name}Pattern`, (self: DateTimeFormatInfo) => unescaped(self.pictures[key])],
      [
        `set ${name}Pattern`,
        (self: DateTimeFormatInfo, picture: string) =>
          Object.assign(self, { pictures: { ...self.pictures, [key]: picture } }),
      ],
    ]),
  ),
  "string MonthDayPattern": (self) => self.monthDay,
  "string FullDateTimePattern": ({ pictures }) => unescaped(`${pictures.longDate} ${pictures.longTime}`),
  "string RFC1123Pattern": () => "ddd, dd MMM yyyy HH':'mm':'ss 'GMT'",
  "string SortableDateTimePattern": () => "yyyy'-'MM'-'dd'T'HH':'mm':'ss",
  "string UniversalSortableDateTimePattern": () => "yyyy'-'MM'-'dd HH':'mm':'ss'Z'",
  "string AMDesignator": (self) => self.dayPeriods[0],
  "string PMDesignator": (self) => self.dayPeriods[1],
  "string[] MonthNames": (self) => [...self.months, ""],
  "string[] MonthGenitiveNames": (self) => [...self.monthsWithDay, ""],
  "string[] AbbreviatedMonthNames": (self) => [...self.shortMonths, ""],
  "string[] DayNames": (self) => [...self.days],
  "string[] AbbreviatedDayNames": (self) => [...self.shortDays],
  "string GetMonthName(int)": (self, month: number) => monthIn(self.months, month),
  "string GetAbbreviatedMonthName(int)": (self, month: number) => monthIn(self.shortMonths, month),
  "string GetDayName(DayOfWeek)": (self, day: number) => self.days[checkIndex(day, 7)],
  "string GetAbbreviatedDayName(DayOfWeek)": (self, day: number) => self.shortDays[checkIndex(day, 7)],
  "Calendar Calendar": () => ({}),
  "object Clone()": (self) => box({ ...self }, typeNamed("DateTimeFormatInfo")),
};

export const CULTURE_TYPES: readonly Definition[] = [
  defineType("interface System.IFormatProvider"),
  defineType<CultureInfo>("class System.Globalization.CultureInfo : IFormatProvider", {
    statics: {
      "new(string|int name, bool=); CultureInfo GetCultureInfo(string|int name); CultureInfo GetCultureInfoByIetfLanguageTag(string)":
        cultureOf,
      "CultureInfo CreateSpecificCulture(string name)": (name: string) => cultureOf(specificName(cultureOf(name).name)),
      "CultureInfo InvariantCulture": () => INVARIANT,
      "CultureInfo CurrentCulture": currentCulture,
      "set CurrentCulture": setCulture,
      "CultureInfo CurrentUICulture; CultureInfo InstalledUICulture": uiCulture,
      "set CurrentUICulture": setUiCulture,
    },
    members: {
      ...guarded(fields("write", "NumberFormatInfo NumberFormat", "DateTimeFormatInfo DateTimeFormat")),
      "string Name; string IetfLanguageTag": (self) => self.name,
      "int LCID": ({ name }) =>
        Number(
          Object.keys(LOCALE_IDS).find((id) => LOCALE_IDS[Number(id)] === name) ??
            lack(`the number of the culture ${name}`),
        ),
      "bool IsNeutralCulture": ({ name }) => name !== "" && new Intl.Locale(name).region === undefined,
      "string TwoLetterISOLanguageName": (self) => self.name.split("-")[0] || "iv",
      "string EnglishName; string DisplayName": (self) =>
        self.name === ""
          ? "Invariant Language (Invariant Country)"
          : new Intl.DisplayNames("en", { type: "language", languageDisplay: "standard" }).of(self.name),
      "CultureInfo Parent": (self) => new CultureInfo(self.name.replace(/-?\w+$/, "")),
      "TextInfo TextInfo; CompareInfo CompareInfo": (self) => self.clone(),
      "Calendar Calendar": () => ({}),
      "object Clone()": (self) => box(self.clone(), typeNamed("CultureInfo")),
    },
  }),
  defineType<NumberFormatInfo>("class System.Globalization.NumberFormatInfo : IFormatProvider", {
    statics: {
      "new()": () => ({ ...INVARIANT.numberFormat }),
      "NumberFormatInfo InvariantInfo": () => INVARIANT.numberFormat,
      "NumberFormatInfo GetInstance(IFormatProvider)": numberInfo,
      "NumberFormatInfo CurrentInfo": () => currentCulture().numberFormat,
    },
    members: {
      ...guarded(
        fields(
          "write",
          ...["Number", "Currency"].flatMap((use) => [
            `string ${use}DecimalSeparator`,
            `string ${use}GroupSeparator`,
            `int ${use}DecimalDigits`,
          ]),
          "int[] NumberGroupSizes",
          "string CurrencySymbol",
          "string NegativeSign",
        ),
      ),
      "object Clone()": (self) => box({ ...self }, typeNamed("NumberFormatInfo")),
    },
  }),
  defineType("class System.Globalization.DateTimeFormatInfo : IFormatProvider", {
    statics: {
      "new()": () => ({ ...INVARIANT.dateTimeFormat }),
      "DateTimeFormatInfo InvariantInfo": () => INVARIANT.dateTimeFormat,
      "DateTimeFormatInfo GetInstance(IFormatProvider)": dateInfo,
      "DateTimeFormatInfo CurrentInfo": () => currentCulture().dateTimeFormat,
    },
    members: guarded(DATE_FORMAT_MEMBERS),
  }),
  defineType<CultureInfo>("class System.Globalization.TextInfo", {
    members: {
      "string ToTitleCase(string)": toTitleCase,
      "string ListSeparator": (self) => (self.numberFormat.numberDecimalSeparator === "," ? ";" : ","),
      "char ToUpper(char)": (self, char: number) => self.toUpper(String.fromCharCode(char)).charCodeAt(0),
      "char ToLower(char)": (self, char: number) => self.toLower(String.fromCharCode(char)).charCodeAt(0),
      "string ToUpper(string)": (self, text: string) => self.toUpper(text),
      "string ToLower(string)": (self, text: string) => self.toLower(text),
    },
  }),
  defineType("class System.Globalization.Calendar", {
    members: {
      "int GetWeekOfYear(DateTime, CalendarWeekRule, DayOfWeek)": (_, date: DateTime, rule: number, first: number) =>
        weekOfYear(date, rule, first),
      "DayOfWeek GetDayOfWeek(DateTime)": (_, date: DateTime) => weekday(date.parts),
      "int GetDayOfYear(DateTime)": (_, date: DateTime) => dayOfYear(date.parts),
      "int GetDayOfMonth(DateTime)": (_, date: DateTime) => date.parts.day,
      "int GetMonth(DateTime)": (_, date: DateTime) => date.parts.month,
      "int GetYear(DateTime)": (_, date: DateTime) => date.parts.year,
      "int GetDaysInMonth(int, int)": (_, year: number, month: number) => daysInMonth(year, month),
      "bool IsLeapYear(int)": (_, year: number) => isLeapYear(year),
    },
  }),
  defineType("class System.Globalization.GregorianCalendar : Calendar", { statics: { "new()": () => ({}) } }),
  defineEnum("System.Globalization.CalendarWeekRule", "FirstDay FirstFullWeek FirstFourDayWeek"),
  defineType("class System.Threading.Thread", {
    statics: {
      "Thread CurrentThread": () => ({}),
      "void Sleep(int)": (milliseconds: number) => {
        const { deadline } = currentRun().environment;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.min(milliseconds, deadline.remainingMs + 1));
        deadline.check();
      },
    },
    members: {
      "CultureInfo CurrentCulture": currentCulture,
      "set CurrentCulture": (_, culture: CultureInfo) => setCulture(culture),
      "CultureInfo CurrentUICulture": uiCulture,
      "set CurrentUICulture": (_, culture: CultureInfo) => setUiCulture(culture),
    },
  }),
];
