import { excerpt, XmlTransformError } from "../../base/errors.js";
import { isQName, splitQName } from "../../xml/names.js";
import { ELEMENT, NO_NODE } from "../../xml/tree.js";
import type { CallContext, LibraryFunction } from "../xpath/library.js";
import { toNumber, toText, type Value } from "../xpath/values.js";
import { findCollator, findCulture } from "./cultures.js";
import { type DateTime, fractionDigits, pad, parseDateTime, toUtc } from "./date-time.js";
import { define, type FunctionModule } from "./define.js";
import { formatDotNetPicture } from "./dot-net-pictures.js";

const DOUBLE = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|Infinity)$/;

/** .NET has the years 1 to 9999 only. */
function parseDotNetDate(text: string): DateTime | undefined {
  const value = parseDateTime(text);
  const year = value?.year ?? 1;
  return year >= 1 && year <= 9999 ? value : undefined;
}

function formatWithDefault(defaultPicture: "shortDate" | "longTime"): LibraryFunction {
  return define(["string", "string?", "string?"], "string", ({ environment }, text, picture, language) => {
    // RFC 1123 dates are English everywhere.
    const culture = findCulture(picture === "r" || picture === "R" ? "en-US" : language || environment.locale);
    const value = parseDotNetDate(text);
    return value === undefined
      ? ""
      : formatDotNetPicture(toUtc(value), picture || culture.pictures[defaultPicture], culture);
  });
}

/** A form that sorts as text. Parts of the date that the value lacks are hyphens. */
function utc(_: CallContext, text: string): string {
  const value = parseDotNetDate(text);
  if (value === undefined) return "";
  const moved = toUtc(value);
  const date = (["year", "month", "day"] as const).map((part) => {
    const width = part === "year" ? 4 : 2;
    return value[part] === undefined ? "-".repeat(width) : pad(moved[part], width);
  });
  const { hour, minute, second } = value.hour === undefined ? { hour: 0, minute: 0, second: 0 } : moved;
  const milliseconds = fractionDigits(second).padEnd(3, "0").slice(0, 3);
  return `${date.join("-")}T${pad(hour)}:${pad(minute)}:${pad(Math.floor(second))}.${milliseconds}`;
}

function stringCompare(
  { environment }: CallContext,
  left: string,
  right: string,
  language?: string,
  options: string = "",
): number {
  if (!/^(?:i*|u*)$/.test(options)) {
    throw new XmlTransformError(
      "runtime",
      `Found the options ${excerpt(options)} for string-compare() but expected "i" (ignore case) or "u" (upper case first).`,
    );
  }
  const letterCase = options === "" ? "lower" : options[0] === "i" ? "ignore" : "upper";
  return Math.sign(findCollator(language || environment.locale, letterCase).compare(left, right));
}

/** Unlike `number()`, it reads XML Schema's doubles: 1.5E3, +1 and INF. */
function number(_: CallContext, value: Value): number {
  if (typeof value === "number" || typeof value === "boolean") return toNumber(value);
  const text = toText(value)
    .trim()
    .replace(/^(-?)INF$/, "$1Infinity");
  return DOUBLE.test(text) ? Number(text) : Number.NaN;
}

/** The prefix is looked up at the context node, not in the stylesheet: it is meant for names that a document holds. */
function namespaceUri({ tree, node }: CallContext, qname: string): string {
  let element = node;
  while (element !== NO_NODE && tree.kinds[element] !== ELEMENT) element = tree.parents[element];
  return element === NO_NODE || !isQName(qname) ? "" : (tree.scope(element).lookup(splitQName(qname)[0]) ?? "");
}

export const msxsl: FunctionModule = {
  "format-date": formatWithDefault("shortDate"),
  "format-time": formatWithDefault("longTime"),
  utc: define(["string"], "string", utc),
  "string-compare": define(["string", "string", "string?", "string?"], "number", stringCompare),
  number: define(["any"], "number", number),
  "local-name": define(["string"], "string", (_, qname) => (isQName(qname) ? splitQName(qname)[1] : "")),
  "namespace-uri": define(["string"], "string", namespaceUri),
};
