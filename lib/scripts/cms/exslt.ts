// Umbraco's `urn:Exslt.*`. They resemble EXSLT, but have no hyphens in their names, and read dates, formats and regular
// expressions as .NET does.
import { underWatchdog } from "../../base/watchdog.js";
import { dayOfYear, isLeapYear, weekday } from "../../runtime/library/date-time.js";
import { define, elementsOf, type FunctionModule } from "../../runtime/library/define.js";
import { exsltMath } from "../../runtime/library/exslt-math.js";
import { exsltSets } from "../../runtime/library/exslt-sets.js";
import type { CallContext, LibraryFunction } from "../../runtime/xpath/library.js";
import { NodeSet } from "../../runtime/xpath/node-set.js";
import { toNumber } from "../../runtime/xpath/values.js";
import { type DateTime, now, UNIX_EPOCH } from "../dotnet/dates/date-time.js";
import { parseDate } from "../dotnet/dates/parse-date.js";
import { parseExact } from "../dotnet/dates/parse-exact.js";
import { TICKS, TimeSpan } from "../dotnet/dates/time-span.js";
import { toDateTime } from "../dotnet/dates/written-date.js";
import { ECMASCRIPT, IGNORE_CASE, MULTILINE } from "../dotnet/regex/pattern.js";
import { Regex } from "../dotnet/regex/regex.js";
import { sign } from "../dotnet/runtime/objects.js";
import { checkLength, checkSize } from "../dotnet/runtime/script-run.js";
import { currentCulture, INVARIANT } from "../dotnet/text/culture-info.js";
import { weekOfYear } from "../dotnet/text/culture-types.js";
import { joined, replace, split } from "../dotnet/text/edit-strings.js";
import { XML_READERS, xmlText } from "../dotnet/xml/xml-convert.js";
import { asInt, unlessMalformed } from "./conversions.js";

const REMOVE_EMPTY_ENTRIES = 1;

/** Of the given date, or of now. */
function part(
  returns: "string" | "number" | "boolean",
  read: (date: DateTime) => string | number | boolean,
): LibraryFunction {
  const fallback = { string: "", number: Number.NaN, boolean: false }[returns];
  return define(["string?"], returns, (_, text) =>
    unlessMalformed(fallback, () => read(text === undefined ? now() : parseDate(text))),
  );
}

const ofTwo = (work: (first: string, second: string) => string): LibraryFunction =>
  define(["string", "string"], "string", (_, first, second) => unlessMalformed("", () => work(first, second)));

const ticksIn = (duration: string): bigint => (XML_READERS.TimeSpan(duration) as TimeSpan).ticks;
const durationOf = (ticks: bigint): string => xmlText(new TimeSpan(ticks));
const withoutZone = (date: DateTime): string => date.toText("yyyy-MM-ddTHH:mm:ss.FFFFFFF", INVARIANT);
const total = (all: readonly bigint[]): bigint => all.reduce((sum, ticks) => sum + ticks);

const ofDurations = (work: (all: bigint[]) => bigint): LibraryFunction =>
  define(["node-set"], "string", (_, nodes) =>
    nodes.nodes.length === 0 ? "" : unlessMalformed("", () => durationOf(work(nodes.strings().map(ticksIn)))),
  );

const DATES_AND_TIMES: FunctionModule = {
  datetime: part("string", (date) => date.toText("s")),
  date: part("string", (date) => date.toText("s").slice(0, 10)),
  time: part("string", (date) => date.toText("s").slice(11)),
  year: part("number", ({ parts }) => parts.year),
  leapyear: part("boolean", ({ parts }) => isLeapYear(parts.year)),
  monthinyear: part("number", ({ parts }) => parts.month),
  monthname: part("string", (date) => date.toText("MMMM").split(" ")[0]),
  monthabbreviation: part("string", (date) => date.toText("MMM").slice(0, 3)),
  weekinyear: part("number", (date) => {
    const { calendarWeekRule, firstDayOfWeek } = currentCulture().dateTimeFormat;
    return weekOfYear(date, calendarWeekRule, firstDayOfWeek);
  }),
  dayinyear: part("number", ({ parts }) => dayOfYear(parts)),
  dayinmonth: part("number", ({ parts }) => parts.day),
  dayinweek: part("number", ({ parts }) => weekday(parts) + 1),
  dayofweekinmonth: part("number", ({ parts }) => Math.ceil(parts.day / 7)),
  dayname: part("string", (date) => date.toText("dddd", INVARIANT)),
  dayabbreviation: part("string", (date) => date.toText("ddd", INVARIANT)),
  hourinday: part("number", ({ parts }) => parts.hour),
  minuteinhour: part("number", ({ parts }) => parts.minute),
  secondinminute: part("number", ({ parts }) => Math.floor(parts.second)),
  formatdate: ofTwo((text, format) => parseDate(text).toText(format)),
  parsedate: ofTwo((text, format) => withoutZone(parseExact(text, format, null, 0, toDateTime))),
  difference: ofTwo((start, end) => durationOf(parseDate(end).ticks - parseDate(start).ticks)),
  add: ofTwo((text, duration) => withoutZone(parseDate(text).plus(ticksIn(duration)))),
  addduration: ofTwo((first, second) => durationOf(ticksIn(first) + ticksIn(second))),
  duration: define(["number"], "string", (_, seconds) => durationOf(BigInt(asInt(Math.trunc(seconds))) * TICKS.Second)),
  seconds: define(["string?"], "number", (_, text) => {
    const date = text === undefined ? now() : unlessMalformed(undefined, () => parseDate(text));
    const ticks = date ? date.ticks - UNIX_EPOCH : unlessMalformed(undefined, () => ticksIn(text as string));
    return Number(ticks) / Number(TICKS.Second);
  }),
  sum: ofDurations(total),
  avg: ofDurations((all) => (total(all) / BigInt(all.length) / TICKS.Second) * TICKS.Second),
  min: ofDurations((all) => all.sort(sign)[0]),
  max: ofDurations((all) => all.sort(sign)[all.length - 1]),
};

function withRegex<Result>(
  { environment }: CallContext,
  pattern: string,
  flags: string,
  use: (regex: Regex) => Result,
): Result {
  const options = ECMASCRIPT | (flags.includes("i") ? IGNORE_CASE : 0) | (flags.includes("m") ? MULTILINE : 0);
  return underWatchdog(environment.deadline, () => use(Regex.of(pattern, options)), "a regular expression");
}

const REGULAR_EXPRESSIONS: FunctionModule = {
  test: define(["string", "string", "string?"], "boolean", (context, text, pattern, flags = "") =>
    withRegex(context, pattern, flags, (regex) => regex.isMatch(text)),
  ),
  tokenize: define(["string", "string", "string?"], "node-set", (context, text, pattern, flags = "") =>
    elementsOf(
      context,
      "match",
      withRegex(context, pattern, flags, (regex) => regex.split(text)),
    ),
  ),
  match: define(["string", "string", "string?"], "node-set", (context, text, pattern, flags = "") => {
    const found = withRegex(context, pattern, flags, (regex) =>
      flags.includes("g") ? regex.matches(text) : regex.match(text).groups,
    );
    return elementsOf(
      context,
      "match",
      found.map((each) => each.toText()),
    );
  }),
  // Umbraco has the flag `g` the wrong way round. Stylesheets rely on all matches going without it, and mean that with it.
  replace: define(["string", "string", "string", "string"], "string", (context, text, pattern, flags, by) =>
    withRegex(context, pattern, flags.replaceAll("m", ""), (regex) => regex.replace(text, by)),
  ),
};

function charactersOf(text: string): string[] {
  checkSize(text.length);
  return [...text];
}

const STRINGS: FunctionModule = {
  concat: define(["node-set"], "string", (_, nodes) => joined(nodes.strings(), "")),
  lowercase: define(["string"], "string", (_, text) => currentCulture().toLower(text)),
  uppercase: define(["string"], "string", (_, text) => currentCulture().toUpper(text)),
  padding: define(["number", "string?"], "string", (_, length, filler = " ") =>
    "".padEnd(checkLength(Math.max(0, asInt(length))), filler),
  ),
  replace: define(["string", "string", "string"], "string", (_, text, old, by) => replace(text, old, by)),
  split: define(["string", "string?"], "node-set", (context, text, separator = " ") =>
    elementsOf(
      context,
      "token",
      separator === "" ? charactersOf(text) : split(text, [separator], undefined, REMOVE_EMPTY_ENTRIES),
    ),
  ),
  tokenize: define(["string", "string?"], "node-set", (context, text, separators) =>
    elementsOf(
      context,
      "token",
      separators === undefined ? Regex.of("\\s+").split(text) : split(text, charactersOf(separators)),
    ),
  ),
};

const { "has-same-node": hassamenode, ...SAME_SETS } = exsltSets;

export const EXSLT_MODULES: Readonly<Record<string, FunctionModule>> = {
  Common: {
    objecttype: define(["any"], "string", (_, value) =>
      value instanceof NodeSet ? "node-set" : typeof value === "object" ? "RTF" : typeof value,
    ),
  },
  DatesAndTimes: DATES_AND_TIMES,
  Math: {
    ...exsltMath,
    constant: define(["string", "number"], "number", (_, name) =>
      name === "E" ? Math.E : name === "PI" ? Math.PI : Number.NaN,
    ),
    avg: define(
      ["node-set"],
      "number",
      (_, nodes) => nodes.strings().reduce((sum, text) => sum + toNumber(text), 0) / nodes.nodes.length,
    ),
  },
  RegularExpressions: REGULAR_EXPRESSIONS,
  Sets: {
    ...SAME_SETS,
    hassamenode,
    subset: define(
      ["node-set", "node-set"],
      "boolean",
      (context, some, all) =>
        (exsltSets.difference.call(context, some as never, all as never) as NodeSet).nodes.length === 0,
    ),
  },
  Strings: STRINGS,
};
