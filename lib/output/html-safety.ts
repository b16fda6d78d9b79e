import { replaceEach } from "../base/string-builder.js";
import { commentText } from "./escape.js";
import { CHANGES_PARSING, type NameMarkup, OPAQUE, RAW_TEXT } from "./html-names.js";
import type { OpenElement } from "./open-element.js";

/** Notes how a browser will read the content of an element that has just started. */
export function enterHtmlElement(element: OpenElement, { traits, lowerCase }: NameMarkup, mayBeRaw: boolean): void {
  if (traits & OPAQUE) element.opaqueNames += element.opaqueNames === "" ? lowerCase : `|${lowerCase}`;
  if (traits & RAW_TEXT && mayBeRaw && element.parsing === "html") {
    element.gathers = lowerCase === "script" ? "script" : "style";
  }
  if (!(traits & CHANGES_PARSING)) return;
  if (lowerCase === "svg") element.parsing = element.parsing === "html" ? "svg" : element.parsing;
  else if (lowerCase !== "foreignobject") element.parsing = "other";
  else if (element.parsing === "svg") element.parsing = "html";
}

/** Unescaped text must not end an element that encloses it. `<\/` means `</` in JavaScript, JSON and CSS alike. */
function withoutEndTags(text: string, { opaqueNames }: OpenElement): string {
  if (opaqueNames === "" || !text.includes("</")) return text;
  return replaceEach(text, new RegExp(`</(?=${opaqueNames})`, "gi"), () => "<\\/");
}

/** The content of `script` or `style`, where character references mean nothing (XSLT 1.0 section 16.2). */
export function rawElementText(text: string, element: OpenElement, canEncode: (character: string) => boolean): string {
  const isScript = element.gathers === "script";
  let safe = replaceEach(withoutEndTags(text, element), /[^\0-\x7F]/gu, (character) => {
    if (canEncode(character)) return character;
    return isScript ? character.replace(/[\s\S]/g, unicodeEscape) : `\\${character.codePointAt(0)?.toString(16)} `;
  });
  // After `<!--`, a browser takes `<script` to start a nested script, and reads on past the real end tag (HTML 4.12.1.3).
  const comment = isScript ? safe.indexOf("<!--") : -1;
  if (comment !== -1) {
    safe = safe.slice(0, comment) + replaceEach(safe.slice(comment), /(?<=<)s(?=cript)/gi, unicodeEscape);
  }
  return safe;
}

function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** In HTML, a comment also ends at a `>` or `->` that comes first (HTML 13.2.5.43). */
export function htmlComment(text: string, parent: OpenElement): string {
  return `<!--${withoutEndTags(commentText(text), parent).replace(/^-?>/, " $&")}-->`;
}

/** In HTML, a processing instruction ends at its first `>` (XSLT 1.0 section 16.2). */
export function htmlInstruction(target: string, data: string, parent: OpenElement): string {
  return `<?${target}${data === "" ? "" : " "}${replaceEach(withoutEndTags(data, parent), />/g, () => "&gt;")}>`;
}
