import type { QName } from "../xml/names.js";
import { escapeHtmlAttribute, escapeUri, escapeXmlAttribute } from "./escape.js";
import { BOOLEAN, markupFor, URI } from "./html-names.js";
import type { LiteralElement } from "./sink.js";
import type { StartTag } from "./start-tag.js";
import type { CharacterMapper } from "./v3/character-mapper.js";

function holdsUri(element: QName, attribute: QName): boolean {
  const { traits, lowerCase } = markupFor(attribute);
  // An anchor's name is escaped as the links to it are.
  return (traits & URI) !== 0 || (lowerCase === "name" && markupFor(element).lowerCase === "a");
}

function attributeMarkup(
  element: QName,
  name: QName,
  value: string,
  isHtml: boolean,
  escapesUris: boolean,
  mapper: CharacterMapper | null,
): string {
  const { attributeStart, traits, lowerCase } = markupFor(name);
  // XSLT 1.0 section 16.2 shortens boolean attributes, and escapes URLs as HTML 4.0 appendix B.2.1 does.
  if (isHtml && traits & BOOLEAN && value.toLowerCase() === lowerCase) return ` ${name.qname}`;
  const escapeValue = isHtml && markupFor(element).startsTag ? escapeHtmlAttribute : escapeXmlAttribute;
  if (escapesUris && holdsUri(element, name))
    return `${attributeStart}"${escapeValue(mapper === null ? escapeUri(value) : mapper.uri(value))}"`;
  return mapper === null
    ? `${attributeStart}"${escapeValue(value)}"`
    : attributeStart + mapper.attribute(value, escapeValue);
}

/** A start tag, without its closing `>`. */
export function startTagMarkup(
  tag: StartTag,
  isHtml: boolean,
  escapesUris: boolean,
  mapper: CharacterMapper | null,
): string {
  let markup = markupFor(tag.name).tagStart;
  if (tag.declared !== null) {
    for (const [prefix, uri] of tag.declared) {
      markup += ` xmlns${prefix === "" ? "" : ":"}${prefix}="${escapeXmlAttribute(uri)}"`;
    }
  }
  for (let index = 0; index < tag.attributeCount; index++) {
    markup += attributeMarkup(
      tag.name,
      tag.attributeNames[index],
      tag.attributeValues[index],
      isHtml,
      escapesUris,
      mapper,
    );
  }
  return markup;
}

/** Joined rather than concatenated, so that it is one flat string however often it is written. */
export function literalMarkup({ name, attributes }: LiteralElement, isHtml: boolean): string {
  const parts = attributes.map(([attribute, value]) => attributeMarkup(name, attribute, value, isHtml, isHtml, null));
  return [markupFor(name).tagStart, ...parts, isHtml ? ">" : ""].join("");
}
