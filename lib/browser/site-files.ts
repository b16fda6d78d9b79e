// Reads XML from the DOM and from the page's own origin, with no waiting, as XSLTProcessor must.

import { missingError, XmlTransformError } from "../base/errors.js";
import type { Budget } from "../xml/budget.js";
import type { XmlInput } from "../xml/read/read-xml.js";
import { readXml } from "../xml/read/read-xml.js";
import type { Tree } from "../xml/tree.js";

/** The browser has the table of HTML's entities already. */
function namedCharacter(name: string | symbol): string | undefined {
  const reference = `&${String(name)};`;
  const { body } = new DOMParser().parseFromString(`<body title="${reference}">`, "text/html");
  return body.title.endsWith(reference.slice(-2)) ? undefined : body.title;
}

const NAMED_CHARACTERS: Readonly<Record<string, string>> = new Proxy(
  {},
  {
    get: (_, name) => namedCharacter(name),
    getOwnPropertyDescriptor: (_, name) => (namedCharacter(name) === undefined ? undefined : { configurable: true }),
  },
);

function isOwnOrigin(url: string): boolean {
  return new URL(url).origin === location.origin;
}

export function fetchNow(href: string, baseUrl: string): XmlInput & { content: string } {
  if (!URL.canParse(href, baseUrl)) throw missingError(`"${href}" is not a URL.`);
  const [url] = new URL(href, baseUrl).href.split("#");
  const refusal = (): XmlTransformError =>
    new XmlTransformError("access-denied", `${url} is not on the page's origin, ${location.origin}.`);
  if (!isOwnOrigin(url)) throw refusal();
  const request = new XMLHttpRequest();
  try {
    request.open("GET", url, false);
    // The text is then decoded as its XML declaration says, whatever type the server gives.
    request.overrideMimeType("text/xml");
    request.send();
  } catch (cause) {
    throw new XmlTransformError("not-found", `${url} could not be fetched.`, { cause });
  }
  if (request.status !== 200) throw missingError(`${url} answered with status ${request.status}.`);
  if (!isOwnOrigin(request.responseURL)) throw refusal();
  return { content: request.responseText, url: request.responseURL, name: url };
}

function loadEntity(systemId: string, baseUrl: string): XmlInput | undefined {
  try {
    return fetchNow(systemId, baseUrl);
  } catch (error) {
    if (error instanceof XmlTransformError) return undefined;
    throw error;
  }
}

/** A stylesheet keeps the places of its nodes, and may have its entities in another file. */
export function readTree(input: XmlInput, { limits, deadline }: Budget, isStylesheet: boolean): Tree {
  const options = { limits, deadline, namedCharacters: NAMED_CHARACTERS };
  return readXml(input, isStylesheet ? { ...options, positions: true, loadEntity } : options);
}

/** Puts back the line breaks that a DOM does not keep before its root, so that errors name the file's lines. */
function withPrologLines(text: string, { childNodes, documentElement }: Document, serializer: XMLSerializer): string {
  const nodes = [...childNodes];
  const prolog = nodes
    .slice(0, Math.max(0, nodes.indexOf(documentElement)))
    .map((node) => serializer.serializeToString(node));
  if (text.startsWith("<?xml ")) prolog.unshift(text.slice(0, text.indexOf("?>") + 2));
  const joined = prolog.join("");
  return text.startsWith(joined) ? [...prolog, text.slice(joined.length)].join("\n") : text;
}

function textOf(node: Node, owner: Document): string {
  // As HTML, its elements are in no namespace, and that is what stylesheets for Chromium match.
  const isHtml = owner.contentType === "text/html";
  if (isHtml && node.nodeType === Node.ELEMENT_NODE) return (node as Element).outerHTML;
  if (isHtml && (node as ParentNode).childElementCount === 1) return (node as ParentNode).children[0].outerHTML;
  const serializer = new XMLSerializer();
  const text = serializer.serializeToString(node);
  return node === owner ? withPrologLines(text, owner, serializer) : text;
}

/** `role` names a node that came from no file of its own. */
export function inputOf(node: Node, role: string): XmlInput & { content: string } {
  const owner = node.ownerDocument ?? (node as Document);
  const url = (owner.URL.startsWith("about:") ? location.href : owner.URL).split("#")[0];
  const isOwnFile = owner === document || url !== location.href.split("#")[0];
  return { content: textOf(node, owner), url, name: isOwnFile ? url : role };
}
