// The reader only checks a value that has references or CDATA sections. It is worked out here, if it is ever asked for.
import { meter } from "../base/deadline.js";
import { StringBuilder } from "../base/string-builder.js";

const CDATA_START = "<![CDATA[";
const CDATA_END = "]]>";

/** `source` has a predefined entity or a character reference from `start`, and its semicolon at `end`. */
function referenced(source: string, start: number, end: number): string {
  const first = source[start + 1];
  if (first === "l") return "<";
  if (first === "g") return ">";
  if (first === "q") return '"';
  if (first === "a") return source[start + 2] === "m" ? "&" : "'";
  const isHex = source[start + 2] === "x";
  return String.fromCodePoint(Number.parseInt(source.slice(start + (isHex ? 3 : 2), end), isHex ? 16 : 10));
}

function addExpanded(source: string, value: StringBuilder): void {
  let done = 0;
  for (let start = source.indexOf("&"); start !== -1; start = source.indexOf("&", done)) {
    const end = source.indexOf(";", start);
    value.add(source.slice(done, start));
    value.add(referenced(source, start, end));
    done = end + 1;
  }
  value.add(source.slice(done));
}

/** XML 1.0, sections 2.7, 3.3.3 and 4.6. */
export function unescaped(written: string, isAttribute: boolean): string {
  const source = isAttribute ? written.replace(/[\t\n]/g, " ") : written;
  const value = new StringBuilder();
  let done = 0;
  for (let start = source.indexOf("<"); start !== -1; start = source.indexOf("<", done)) {
    const end = source.indexOf(CDATA_END, start + CDATA_START.length);
    addExpanded(source.slice(done, start), value);
    value.add(source.slice(start + CDATA_START.length, end));
    done = end + CDATA_END.length;
  }
  addExpanded(source.slice(done), value);
  meter.fuel -= source.length >> 4;
  return value.take();
}
