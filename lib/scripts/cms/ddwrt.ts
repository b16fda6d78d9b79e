// The functions that SharePoint's data views have for strings, dates and URLs.
import { define, type FunctionModule } from "../../runtime/library/define.js";
import { exsltMath } from "../../runtime/library/exslt-math.js";
import { now } from "../dotnet/dates/date-time.js";
import { parseDate } from "../dotnet/dates/parse-date.js";
import { TICKS } from "../dotnet/dates/time-span.js";
import { extension, fileName } from "../dotnet/io/paths.js";
import { currentRun } from "../dotnet/runtime/script-run.js";
import { cultureOf } from "../dotnet/text/culture-types.js";
import { joined, replace, split } from "../dotnet/text/edit-strings.js";
import { htmlEncode, percentEncode } from "../dotnet/text/web-encoding.js";
import { asInt, unlessMalformed } from "./conversions.js";

/** Of `FormatDate`, the two low bits choose the date's format, and the next two the time's. */
const [DATE_FORMATS, TIME_FORMATS] = [
  ["", "d", "", "D"],
  ["", "t", "", "T"],
];
const LINK = /(\b(?:https?:\/\/|ftp:\/\/|mailto:)[^\s<>"']*[^\s<>"'.,;:!?)])/i;
const ALLOWED_PROTOCOL = /^(?:https?|ftp|file|mailto|news|nntp|mms|pnm|msn|outlook|tel):/i;

function formatted(text: string, localeId: number, formats: readonly string[]): string {
  const [date, culture] = [unlessMalformed(undefined, () => parseDate(text)), cultureOf(asInt(localeId))];
  return date === undefined ? "" : formats.map((format) => date.toText(format, culture)).join(" ");
}

function withBreaks(text: string): string {
  return joined(split(htmlEncode(text) as string, ["\r\n", "\n"]), "<br>");
}

/** What a transform has counted or last seen, which each starts anew. */
function remembered(): Map<string, string | number> {
  const { statics } = currentRun();
  if (!statics.has(DDWRT)) statics.set(DDWRT, new Map());
  return statics.get(DDWRT) as Map<string, string | number>;
}

export const DDWRT: FunctionModule = {
  AutoHyperLink: define(["string", "boolean?"], "string", (_, text, keepsSpace) => {
    const parts = text.split(LINK).map((part, index) => {
      if (index % 2 === 1) return `<a href="${htmlEncode(part)}">${htmlEncode(part)}</a>`;
      return keepsSpace ? replace(withBreaks(part), "  ", "&nbsp; ") : withBreaks(part);
    });
    return joined(parts, "");
  }),
  AutoNewLine: define(["string"], "string", (_, text) => withBreaks(text)),
  Counter: define([], "number", () => {
    const count = Number(remembered().get("count") ?? 0) + 1;
    remembered().set("count", count);
    return count;
  }),
  GenDisplayName: define(["string"], "string", (_, text) => text),
  HtmlEncode: define(["string"], "string", (_, text) => htmlEncode(text) as string),
  Limit: define(["string", "number", "string"], "string", (_, text, most, ending) =>
    text.length > asInt(most) ? text.slice(0, Math.max(0, asInt(most))) + ending : text,
  ),
  Max: exsltMath.max,
  Min: exsltMath.min,
  NameChanged: define(["string", "string"], "string", (_, name, id) => {
    const isSame = remembered().get(`name ${id}`) === name;
    remembered().set(`name ${id}`, name);
    return isSame ? "" : name;
  }),
  Random: define(
    ["number", "number"],
    "number",
    (_, least, most) => asInt(least) + Math.floor(Math.random() * (asInt(most) - asInt(least) + 1)),
  ),

  DateTimeTick: define(["string"], "number", (_, text) =>
    unlessMalformed(Number.NaN, () => Number(parseDate(text).ticks)),
  ),
  FormatDate: define(["string", "number", "number"], "string", (_, text, localeId, flags) =>
    formatted(text, localeId, [DATE_FORMATS[flags & 3], TIME_FORMATS[(flags >> 2) & 3]].filter(Boolean)),
  ),
  FormatDateTime: define(["string", "number", "string"], "string", (_, text, localeId, format) =>
    formatted(text, localeId, [format]),
  ),
  IfNew: define(["string"], "boolean", (_, text) =>
    unlessMalformed(false, () => now().ticks - parseDate(text).ticks < 2n * TICKS.Day),
  ),
  Today: define([], "string", () => now().toText("d")),
  TodayIso: define([], "string", () => `${now().toText("s")}Z`),

  EnsureAllowedProtocol: define(["string"], "string", (_, url) =>
    ALLOWED_PROTOCOL.test(url.trimStart()) || !/^[^/?#]*:/.test(url) ? url : "",
  ),
  GetFileExtension: define(["string"], "string", (_, url) => extension(url).slice(1)),
  UrlBaseName: define(["string"], "string", (_, url) => fileName(url.slice(0, url.length - extension(url).length))),
  UrlDirName: define(["string"], "string", (_, url) => url.slice(0, url.lastIndexOf("/") + 1)),
  UrlEncode: define(["string"], "string", (_, text) => percentEncode(text, /[^A-Za-z\d]+/g, true)),
};
