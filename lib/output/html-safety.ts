// Keeps data in its place in whatever a browser's HTML parser will read, be it written as HTML or as XML.
import { meter } from "../base/deadline.js";
import { replaceEach, StringBuilder } from "../base/string-builder.js";
import { cdataSections, commentText, escapeXmlText, isAscii } from "./escape.js";
import { CHANGES_PARSING, type NameMarkup, OPAQUE, RAW_TEXT } from "./html-names.js";
import type { OpenElement } from "./open-element.js";
import type { OutputEncoding } from "./output-encoding.js";

/** Notes how a browser will read the content of an element that has just started. */
export function enterHtmlElement(element: OpenElement, { traits, lowerCase }: NameMarkup, mayBeRaw: boolean): void {
  if (traits & OPAQUE) element.opaqueNames += element.opaqueNames === "" ? lowerCase : `|${lowerCase}`;
  if (lowerCase === "script") element.script ??= { hasComment: false };
  if (traits & RAW_TEXT && mayBeRaw && element.parsing === "html") {
    element.gathers = lowerCase === "script" ? "script" : "style";
  }
  if (!(traits & CHANGES_PARSING)) return;
  if (lowerCase === "svg") element.parsing = element.parsing === "html" ? "svg" : element.parsing;
  else if (lowerCase !== "foreignobject") element.parsing = "other";
  else if (element.parsing === "svg") element.parsing = "html";
  // After a frameset too, a browser passes over `script` and `style` tags, and reads their text as markup.
  if (lowerCase === "frameset") for (let at = element.parent; at !== null; at = at.parent) at.parsing = "other";
}

/** Notes text that is written without escaping, since it bears on the data that follows. */
export function noteRawText(text: string, { script }: OpenElement): void {
  if (script !== null) script.hasComment ||= text.includes("<!--");
}

/** Unescaped text must not end an element that encloses it. `<\/` means `</` in JavaScript, JSON and CSS alike. */
function withoutEndTags(text: string, { opaqueNames }: OpenElement): string {
  let at = opaqueNames === "" ? -1 : text.indexOf("</");
  if (at === -1) return text;
  // `indexOf` is many times as quick as a regular expression, and a script may be a whole library.
  const endTag = new RegExp(`</(?=${opaqueNames})`, "iy");
  const safe = new StringBuilder();
  let done = 0;
  for (; at !== -1; at = text.indexOf("</", at + 2)) {
    endTag.lastIndex = at;
    if (!endTag.test(text)) continue;
    safe.add(`${text.slice(done, at)}<\\/`);
    done = at + 2;
  }
  meter.fuel -= text.length >> 6;
  return safe.take() + text.slice(done);
}

/** The content of `script` or `style`, where character references mean nothing (XSLT 1.0 section 16.2). */
export function rawElementText(text: string, element: OpenElement, encoding: OutputEncoding): string {
  const isScript = element.gathers === "script";
  return encoding.replaceLacking(enclosed(text, element), (character) => {
    return isScript ? character.replace(/[\s\S]/g, unicodeEscape) : `\\${character.codePointAt(0)?.toString(16)} `;
  });
}

const LONGEST_END_TAG = "</textarea".length;

/** The text cut in two, if nothing that `rawElementText` defuses could reach across the end of either piece. */
export function safePieces(text: string, { gathers }: OpenElement): string[] | undefined {
  const [head, tail] = [text.slice(0, LONGEST_END_TAG), text.slice(-LONGEST_END_TAG)];
  const isSafe = gathers !== "cdata" && isAscii(head + tail) && !(head + tail).includes("<");
  return isSafe ? [head, text.slice(LONGEST_END_TAG)] : undefined;
}

/** Unescaped text, made so that the elements around it end where they should. */
function enclosed(text: string, element: OpenElement): string {
  const safe = withoutEndTags(text, element);
  const { script } = element;
  // After `<!--`, a browser takes `<script` to start a nested script, and reads on past the real end tag (HTML 4.12.1.3).
  const comment = script === null ? -1 : script.hasComment ? 0 : safe.indexOf("<!--");
  if (comment === -1) return safe;
  noteRawText(safe, element);
  return safe.slice(0, comment) + replaceEach(safe.slice(comment), /(?<=<)s(?=cript)/gi, unicodeEscape);
}

/**
 * To an HTML parser, a CDATA section is raw text in `script` and `style`. Elsewhere it is a comment that ends at the
 * first `>`, so text that could be markup is escaped instead, which means the same in XML.
 */
export function htmlCdata(text: string, element: OpenElement, canHold: (character: string) => boolean): string {
  const isRaw = element.parsing !== "other" && /^<\/(?:script|style)>$/i.test(element.endTag);
  if (isRaw) return cdataSections(enclosed(text, element), canHold);
  return text.includes("<") ? escapeXmlText(text) : cdataSections(text, canHold);
}

function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** In HTML, a comment also ends at a `>` or `->` that comes first (HTML 13.2.5.43). */
export function htmlComment(text: string, parent: OpenElement): string {
  return `<!--${withoutEndTags(commentText(text), parent).replace(/^-?>/, " $&")}-->`;
}

/** In HTML, a processing instruction ends at its first `>` (XSLT 1.0 section 16.2). */
export function htmlInstructionData(data: string, parent: OpenElement): string {
  return replaceEach(enclosed(data, parent), />/g, () => "&gt;");
}
