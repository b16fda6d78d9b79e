import type { QName } from "../xml/names.js";
import { escapeHtmlAttribute, escapeUri, escapeXmlAttribute } from "./escape.js";
import { BOOLEAN, markupFor, URI } from "./html-names.js";
import type { LiteralElement } from "./sink.js";
import type { StartTag } from "./start-tag.js";

export function holdsUri(element: QName, attribute: QName): boolean {
  const { traits, lowerCase } = markupFor(attribute);
  // An anchor's name is escaped as the links to it are.
  return (traits & URI) !== 0 || (lowerCase === "name" && markupFor(element).lowerCase === "a");
}

function attributeMarkup(
  element: QName,
  name: QName,
  value: string,
  isHtml: boolean,
  escapesUris: boolean = true,
): string {
  const { attributeStart, traits, lowerCase } = markupFor(name);
  if (!isHtml) return `${attributeStart}${escapeXmlAttribute(value)}"`;
  // XSLT 1.0 section 16.2 shortens boolean attributes, and escapes URLs as HTML 4.0 appendix B.2.1 does.
  if (traits & BOOLEAN && value.toLowerCase() === lowerCase) return ` ${name.qname}`;
  const isUri = escapesUris && holdsUri(element, name);
  return `${attributeStart}${escapeHtmlAttribute(isUri ? escapeUri(value) : value)}"`;
}

/** A start tag, without its closing `>`. */
export function startTagMarkup(tag: StartTag, isHtml: boolean, escapesUris: boolean = true): string {
  let markup = markupFor(tag.name).tagStart;
  if (tag.declared !== null) {
    for (const [prefix, uri] of tag.declared) {
      markup += ` xmlns${prefix === "" ? "" : ":"}${prefix}="${escapeXmlAttribute(uri)}"`;
    }
  }
  for (let index = 0; index < tag.attributeCount; index++) {
    markup += attributeMarkup(tag.name, tag.attributeNames[index], tag.attributeValues[index], isHtml, escapesUris);
  }
  return markup;
}

/** Joined rather than concatenated, so that it is one flat string however often it is written. */
export function literalMarkup({ name, attributes }: LiteralElement, isHtml: boolean): string {
  const parts = attributes.map(([attribute, value]) => attributeMarkup(name, attribute, value, isHtml));
  return [markupFor(name).tagStart, ...parts, isHtml ? ">" : ""].join("");
}
