// Parses a result into the DOM that Chromium made of it.

import { XmlTransformError } from "../base/errors.js";
import { escapeHtmlText } from "../output/escape.js";
import { XHTML_NAMESPACE } from "../output/html-names.js";
import type { Serialized } from "../output/settings.js";

const XHTML_DOCTYPE =
  '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd">';

export function toDocument(result: Serialized): Document {
  const { text } = result;
  if (result.method === "html") return new DOMParser().parseFromString(text, "text/html");
  if (result.method === "xml") return new DOMParser().parseFromString(text, "application/xml");
  const page = `<html xmlns="${XHTML_NAMESPACE}">\n<head><title/></head>\n<body>\n<pre>${escapeHtmlText(text).replaceAll("&nbsp;", "\xa0")}</pre>\n</body>\n</html>`;
  return new DOMParser().parseFromString(XHTML_DOCTYPE + page, "application/xhtml+xml");
}

/** Its scripts run when it is put into a page. */
function parseHtmlFragment(text: string, owner: Document): DocumentFragment {
  const parser = owner.contentType === "text/html" ? owner : owner.implementation.createHTMLDocument();
  const range = parser.createRange();
  range.selectNodeContents(parser.createElement("body"));
  return range.createContextualFragment(text);
}

function parseXmlFragment(text: string, owner: Document): DocumentFragment {
  const holder = owner.implementation.createDocument(null, "holder").documentElement;
  try {
    holder.innerHTML = text;
  } catch (cause) {
    throw new XmlTransformError("runtime", "The result is not well-formed as a fragment of XML.", { cause });
  }
  // A script that was set as inner HTML never runs, and a new one does.
  for (const parsed of [...holder.getElementsByTagNameNS(XHTML_NAMESPACE, "script")]) {
    const script = owner.createElementNS(XHTML_NAMESPACE, parsed.tagName);
    for (const attribute of parsed.attributes) script.setAttributeNodeNS(attribute.cloneNode() as Attr);
    script.append(...parsed.childNodes);
    parsed.replaceWith(script);
  }
  const fragment = owner.createDocumentFragment();
  while (holder.firstChild !== null) fragment.append(holder.firstChild);
  return fragment;
}

export function toFragment(result: Serialized, owner: Document): DocumentFragment {
  const { text } = result;
  if (result.method === "html") return owner.adoptNode(parseHtmlFragment(text, owner));
  if (result.method === "xml") return parseXmlFragment(text, owner);
  const fragment = owner.createDocumentFragment();
  fragment.append(text);
  return fragment;
}
