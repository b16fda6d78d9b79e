// The functions that write numbers and dates by a picture, and the one that reads a date: sections 4.6, 4.7, 9.8 and 9.9
// of Functions and Operators.
import { excerpt } from "../../../../../base/errors.js";
import { expandedName, splitQName } from "../../../../../xml/names.js";
import { normalizeSpace } from "../../../strings.js";
import type { DecimalSymbols, StaticContext } from "../../context.js";
import { fail } from "../../values/errors.js";
import { type Definition, define, type FunctionTable } from "../define.js";
import { type DateKind, dateFormatter } from "./format-date.js";
import { integerPicture } from "./format-integer.js";
import { formatNumber } from "./format-number.js";
import { parseIetfDate } from "./ietf-date.js";

function symbolsNamed({ decimalFormats, namespaces }: StaticContext, given: string | undefined): DecimalSymbols {
  if (given === undefined) return decimalFormats.get("") as DecimalSymbols;
  const name = normalizeSpace(given);
  const braced = name.startsWith("Q{") ? /^Q\{(.*)\}(.*)$/.exec(name) : null;
  const [prefix, local] = splitQName(braced?.[2] ?? name);
  const uri = braced?.[1] ?? (prefix === "" ? "" : namespaces.lookup(prefix));
  const symbols = uri === undefined || local === "" ? undefined : decimalFormats.get(expandedName(uri, local));
  return symbols ?? fail("FODF1280", `No xsl:decimal-format has the name ${excerpt(given)}.`);
}

function formatsDates(kind: DateKind): Definition[] {
  const format = dateFormatter(kind);
  const required = ["static", `xs:${kind}?`, "xs:string"] as const;
  return [
    define(required, "xs:string?", format),
    define([...required, "xs:string?", "xs:string?", "xs:string?"], "xs:string?", format),
  ];
}

export const FORMAT_FUNCTIONS: FunctionTable = {
  "format-integer": define(
    ["xs:integer?", "xs:string", "xs:string?"],
    "xs:string",
    (value, picture, language) => (value === undefined ? "" : integerPicture(picture)(value, language)),
    { least: 2 },
  ),
  "format-number": define(
    ["static", "xs:numeric?", "xs:string", "xs:string?"],
    "xs:string",
    (context, value, picture, name) => formatNumber(value, picture, symbolsNamed(context, name)),
    { least: 2 },
  ),
  "format-dateTime": formatsDates("dateTime"),
  "format-date": formatsDates("date"),
  "format-time": formatsDates("time"),
  "parse-ietf-date": define(["xs:string?"], "xs:dateTime?", (text) =>
    text === undefined ? undefined : parseIetfDate(text),
  ),
};
