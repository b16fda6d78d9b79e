// Values as XML Schema writes them.
import { isNcName, isQName } from "../../../xml/names.js";
import { DateTime, DateTimeOffset, LOCAL, UNSPECIFIED, UTC } from "../dates/date-time.js";
import { readDate } from "../dates/parse-date.js";
import { parseExact } from "../dates/parse-exact.js";
import { TimeSpan } from "../dates/time-span.js";
import { ROUNDTRIP_KIND, toDateTime, toDateTimeOffset } from "../dates/written-date.js";
import { type Definition, defineEnum, defineType } from "../model/definition.js";
import { CONVERTERS } from "../numbers/convert.js";
import { badFormat, raise } from "../runtime/exceptions.js";
import { typeOf } from "../runtime/objects.js";
import { INVARIANT } from "../text/culture-info.js";
import { textOf } from "../text/format.js";

const ISO_DATE = /^\s*(?:\d{4}(?:-\d\d){0,2}|(?:\d{4}-\d\d-\d\dT)?\d\d:\d\d:\d\d(?:\.\d+)?)(?:Z|[+-]\d\d:\d\d)?\s*$/;
const DURATION =
  /^(-)?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?)?$/;

function durationText(span: TimeSpan): string {
  const { duration } = span;
  const part = (letter: string): string =>
    duration.part(letter) === 0 ? "" : duration.part(letter) + letter.toUpperCase();
  const seconds = duration.toText("s\\.FFFFFFF").replace(/\.$/, "");
  const time = part("h") + part("m") + (seconds === "0" && span.ticks !== 0n ? "" : `${seconds}S`);
  return `${span.ticks < 0n ? "-" : ""}P${part("d")}${time && "T"}${time}`;
}

function readDuration(text: string): TimeSpan {
  const found = DURATION.exec(text.trim()) ?? badFormat(`The string '${text}' is not a valid TimeSpan value.`);
  const [years, months, days, hours, minutes, seconds] = found.slice(2, 8).map((part) => Number(part ?? 0));
  const whole = TimeSpan.of(
    (years + Math.floor(months / 12)) * 365 + (months % 12) * 30 + days,
    hours,
    minutes,
    seconds,
  );
  const ticks = whole.ticks + BigInt((found[8] ?? "").padEnd(7, "0").slice(0, 7));
  return new TimeSpan(found[1] ? -ticks : ticks);
}

/** Takes an `object`. */
export function xmlText(value: unknown): string {
  if (typeof value === "boolean") return String(value);
  if (value instanceof TimeSpan) return durationText(value);
  if (value instanceof DateTime) return value.toText("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", INVARIANT);
  if (value instanceof DateTimeOffset)
    return value.toText("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", INVARIANT).replace("+00:00", "Z");
  const isReal = value !== null && ["Double", "Single"].includes(typeOf(value).name);
  return isReal ? textOf(value, "R", INVARIANT).replace("Infinity", "INF") : textOf(value, null, INVARIANT);
}

function readIsoDate(text: string): ReturnType<typeof readDate> {
  if (!ISO_DATE.test(text)) badFormat(`The string '${text}' is not a valid AllXsd value.`);
  return readDate(text.replace(/^\s*\d{4}\s*$/, "$&-01"), INVARIANT);
}

/** `mode` is an XmlDateTimeSerializationMode. */
function inMode(date: DateTime, mode: number): DateTime {
  const kind = [LOCAL, UTC, UNSPECIFIED, date.kind][mode];
  if (date.kind === UNSPECIFIED || kind === UNSPECIFIED) return new DateTime(date.ticks, kind);
  return kind === UTC ? date.toUniversal() : date.toLocal();
}

/** By the type's name. */
export const XML_READERS: Readonly<Record<string, (text: string) => unknown>> = {
  ...Object.fromEntries(
    ["Byte", "SByte", "Int16", "Int32", "Int64", "UInt16", "UInt32", "UInt64", "Single", "Double", "Decimal"].map(
      (name) => [
        name,
        (text: string) =>
          text.includes(",") ? badFormat() : CONVERTERS[name]?.(text.replace("INF", "Infinity"), INVARIANT),
      ],
    ),
  ),
  Boolean: (text) =>
    /^\s*(?:true|false|1|0)\s*$/.test(text)
      ? /[t1]/.test(text)
      : badFormat(`The string '${text}' is not a valid Boolean value.`),
  DateTime: (text) => toDateTime(readIsoDate(text), ROUNDTRIP_KIND),
  DateTimeOffset: (text) => toDateTimeOffset(readIsoDate(text)),
  TimeSpan: readDuration,
};

function encodeName(name: string | null, keeps: string): string | null {
  const encode = (char: string, at: number): string =>
    char === keeps || (isNcName(at === 0 ? char : `a${char}`) && !/^_x[\da-f]{4}_/i.test(name?.slice(at) ?? ""))
      ? char
      : `_x${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return name?.replace(/./gs, encode) ?? null;
}

const verified =
  (isValid: (name: string) => boolean) =>
  (name: string): string =>
    isValid(name) ? name : raise("Xml", `'${name}' is not a valid name.`);

export const XML_CONVERT_TYPES: readonly Definition[] = [
  defineType("class System.Xml.XmlConvert", {
    statics: {
      ...Object.fromEntries(Object.entries(XML_READERS).map(([name, read]) => [`${name} To${name}(string s)`, read])),
      "DateTime ToDateTime(string s)": (text: string) => toDateTime(readIsoDate(text)),
      "DateTime ToDateTime(string s, XmlDateTimeSerializationMode)": (text: string, mode: number) =>
        inMode(XML_READERS.DateTime(text) as DateTime, mode),
      "DateTime ToDateTime(string s, string|string[])": (text: string, formats: string) =>
        parseExact(text.trim(), formats, INVARIANT, 0, toDateTime),
      "string ToString(object)": xmlText,
      "string ToString(DateTime, string=)": (date: DateTime, format: string = "yyyy-MM-ddTHH:mm:ss.fffffffzzz") =>
        date.toText(format, INVARIANT),
      "string ToString(DateTime, XmlDateTimeSerializationMode)": (date: DateTime, mode: number) =>
        xmlText(inMode(date, mode)),
      "string EncodeName(string?)": (name: string | null) => encodeName(name, ":"),
      "string EncodeLocalName(string?)": (name: string | null) => encodeName(name, ""),
      "string DecodeName(string?)": (name: string | null) =>
        name?.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(Number(`0x${hex}`))) ?? null,
      "string VerifyName(string)": verified(isQName),
      "string VerifyNCName(string)": verified(isNcName),
      "bool IsStartNCNameChar(char)": (char: number) => isNcName(String.fromCharCode(char)),
      "bool IsNCNameChar(char)": (char: number) => isNcName(`a${String.fromCharCode(char)}`),
      "bool IsXmlChar(char)": (char: number) => /[\t\n\r -\uD7FF\uE000-\uFFFD]/.test(String.fromCharCode(char)),
    },
  }),
  defineEnum("System.Xml.XmlDateTimeSerializationMode", "Local Utc Unspecified RoundtripKind"),
];
