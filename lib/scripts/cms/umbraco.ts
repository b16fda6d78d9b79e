// The functions of umbraco.library for strings, dates and URLs, as Umbraco 4 to 7 have them.
import { createHash } from "node:crypto";
import { TreeBuilder } from "../../output/tree-builder.js";
import { define, type FunctionModule } from "../../runtime/library/define.js";
import type { CallContext, LibraryFunction } from "../../runtime/xpath/library.js";
import { NodeSet } from "../../runtime/xpath/node-set.js";
import { NO_NAMESPACES, QName } from "../../xml/names.js";
import { type DateTime, now } from "../dotnet/dates/date-time.js";
import { parseDate } from "../dotnet/dates/parse-date.js";
import { TICKS } from "../dotnet/dates/time-span.js";
import { badFormat, DotNetException } from "../dotnet/runtime/exceptions.js";
import { burn } from "../dotnet/runtime/script-run.js";
import { lastIndexOf } from "../dotnet/text/comparison.js";
import { CultureInfo } from "../dotnet/text/culture-info.js";
import { joined, replace, split, substring } from "../dotnet/text/edit-strings.js";
import { htmlEncode, urlEncode } from "../dotnet/text/web-encoding.js";
import { asInt, unlessMalformed } from "./conversions.js";

const TICKS_PER_STEP: ReadonlyMap<string, bigint> = new Map([
  ["d", TICKS.Day],
  ["h", TICKS.Hour],
  ["min", TICKS.Minute],
  ["s", TICKS.Second],
]);
/** For `DateDiff`, where `m` is a minute and there are no days. */
const TICKS_PER_UNIT: ReadonlyMap<string, bigint> = new Map([
  ["y", TICKS.Day * 365n],
  ["m", TICKS.Minute],
  ["s", TICKS.Second],
]);

/** Nothing for text that is no date. */
function shown(text: string, write: (date: DateTime) => string, culture?: CultureInfo): string {
  const date = unlessMalformed(undefined, () => parseDate(text, culture));
  return date === undefined ? "" : write(date);
}

function cultureNamed(name: string): CultureInfo | undefined {
  try {
    return new CultureInfo(name);
  } catch (thrown) {
    if (thrown instanceof DotNetException) return undefined;
    throw thrown;
  }
}

function withTime(date: DateTime, format: string, hasTime: boolean, between: string, culture?: CultureInfo): string {
  return date.toText(format, culture) + (hasTime ? between + date.toText("T", culture) : "");
}

const dateAs = (format: string): LibraryFunction =>
  define(["string", "boolean?", "string?"], "string", (_, text, hasTime = false, between = "") =>
    shown(text, (date) => withTime(date, format, hasTime, between)),
  );

const dateIn = (format: string): LibraryFunction =>
  define(["string", "string"], "string", (_, text, name) => {
    const culture = cultureNamed(name);
    return culture === undefined ? "" : shown(text, (date) => date.toText(format, culture));
  });

const comparing = (least: number): LibraryFunction =>
  define(["string", "string"], "boolean", (_, first, second) => parseDate(first).compareTo(parseDate(second)) >= least);

const comparingToToday = (least: number): LibraryFunction =>
  define(["string"], "boolean", (_, text) => parseDate(text).date.compareTo(now().date) >= least);

function added(date: DateTime, step: string, count: number): DateTime {
  if (step === "y" || step === "m") return date.plusMonths(step === "y" ? count * 12 : count);
  return date.plus((TICKS_PER_STEP.get(step) ?? 0n) * BigInt(count));
}

/** Up to the next `>` from each `<`. A `<` that none follows is text. */
function stripHtml(text: string): string {
  const end = text.lastIndexOf(">") + 1;
  return text.slice(0, end).replace(/<[^>]*>/g, "") + text.slice(end);
}

/** One `values` element, with a `value` for each part. */
function splitToValues({ tree, environment }: CallContext, text: string, separator: string): NodeSet {
  if (separator.length !== 1) badFormat("String must be exactly one character long.");
  const builder = new TreeBuilder({ url: tree.source.url, name: "(values)", text: "" }, environment.limits);
  builder.startElement(new QName("values"), NO_NAMESPACES);
  for (const part of split(text, [separator])) {
    burn();
    builder.startElement(new QName("value"), NO_NAMESPACES);
    builder.text(part);
    builder.endElement();
  }
  builder.endElement();
  const made = builder.finish();
  return new NodeSet(made, made.children(0));
}

export const UMBRACO_LIBRARY: FunctionModule = {
  HtmlEncode: define(["string"], "string", (_, text) => htmlEncode(text) as string),
  UrlEncode: define(["string"], "string", (_, text) => urlEncode(text) as string),
  LastIndexOf: define(["string", "string"], "number", (_, text, part) => lastIndexOf(text, part)),
  md5: define(["string"], "string", (_, text) => createHash("md5").update(text).digest("hex")),
  RemoveFirstParagraphTag: define(["string"], "string", (_, text) =>
    text.length > 5 ? text.replace(/^<p>/i, "").replace(/<\/p>$/i, "") : text,
  ),
  Replace: define(["string", "string", "string"], "string", (_, text, old, by) => replace(text, old, by)),
  ReplaceLineBreaks: define(["string"], "string", (_, text) => joined(split(text, ["\n"]), "<br/>\n")),
  ResolveVirtualPath: define(["string"], "string", (_, path) => path.replace(/^~\/?/, "/")),
  Split: define(["string", "string"], "node-set", splitToValues),
  StripHtml: define(["string"], "string", (_, text) => stripHtml(text)),
  TruncateString: define(["string", "number", "string"], "string", (_, text, most, ending) =>
    text.length > asInt(most) ? substring(text, 0, asInt(most) - ending.length) + ending : text,
  ),

  CultureExists: define(["string"], "boolean", (_, name) => cultureNamed(name)?.name === name),
  CurrentDate: define([], "string", () => now().toText("s")),
  DateAdd: define(["string", "string", "number"], "string", (_, text, step, count) =>
    added(parseDate(text), step.toLowerCase(), asInt(count)).toText("s"),
  ),
  DateDiff: define(["string", "string", "string"], "number", (_, first, second, name) => {
    const [ticks, unit] = [parseDate(first).ticks - parseDate(second).ticks, TICKS_PER_UNIT.get(name.toLowerCase())];
    return unit === undefined ? 0 : asInt(Number(ticks) / Number(unit));
  }),
  DateGreaterThan: comparing(1),
  DateGreaterThanOrEqual: comparing(0),
  DateGreaterThanToday: comparingToToday(1),
  DateGreaterThanOrEqualToday: comparingToToday(0),
  FormatDateTime: define(["string", "string"], "string", (_, text, format) =>
    shown(text, (date) => date.toText(format)),
  ),
  GetWeekDay: define(["string"], "string", (_, text) => parseDate(text).toText("dddd")),
  LongDate: dateAs("D"),
  LongDateWithDayName: define(
    ["string", "string", "boolean", "string", "string"],
    "string",
    (_, text, _unused, hasTime, between, name) => {
      const culture = cultureNamed(name);
      return culture === undefined
        ? ""
        : shown(text, (date) => withTime(date, "D", hasTime, between, culture), culture);
    },
  ),
  ShortDate: dateAs("d"),
  ShortDateWithGlobal: dateIn("d"),
  ShortDateWithTimeAndGlobal: dateIn("g"),
  ShortTime: define(["string"], "string", (_, text) => shown(text, (date) => date.toText("t"))),
};
