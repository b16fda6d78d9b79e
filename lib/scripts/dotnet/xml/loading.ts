import { escapeXmlAttribute } from "../../../output/escape.js";
import { QName } from "../../../xml/names.js";
import type { Tree } from "../../../xml/tree.js";
import { readBytes } from "../io/files.js";
import { ByteStream, TextReader } from "../io/streams.js";
import { DomNode } from "./dom-node.js";
import { domOf, parseTree } from "./snapshot.js";

/** A path, a stream, a TextReader or an XmlReader. */
export type XmlSource = string | ByteStream | TextReader | { readonly tree: Tree };

export const XML_SOURCE = "string|Stream|TextReader|XmlReader";

export function loadTree(source: XmlSource): Tree {
  if (typeof source === "string") return parseTree(readBytes(source));
  if (source instanceof ByteStream) return parseTree(Uint8Array.from(source));
  return source instanceof TextReader ? parseTree(source.readToEnd()) : source.tree;
}

/** Replaces what the document holds. */
export function fill(document: DomNode, tree: Tree): DomNode {
  const { isLinq, preserveWhitespace: keepsSpace } = document;
  const declaration = /^<\?xml\s+(.*?)\s*\?>/s.exec(tree.text)?.[1].replaceAll("'", '"');
  document.clear();
  if (declaration !== undefined && !isLinq)
    document.insert(new DomNode("XmlDeclaration", false, new QName("xml"), declaration));
  for (const child of tree.children(0)) document.insert(domOf(tree, child, { isLinq, keepsSpace, owner: document }));
  return document;
}

/** Reads markup that may use the prefixes in scope at `parent`, and adds it there. */
export function appendMarkup(parent: DomNode, markup: string): void {
  const prefixes = new Set(["", ...Array.from(markup.matchAll(/[\s<]([\w.-]+):/g), ([, prefix]) => prefix)]);
  const declarations = [...prefixes].map((prefix) => {
    const uri = prefix === "xml" ? undefined : parent.lookup(prefix);
    return uri ? ` xmlns${prefix && ":"}${prefix}="${escapeXmlAttribute(uri)}"` : "";
  });
  const tree = parseTree(`<x${declarations.join("")}>${markup.replace(/^<\?xml\s.*?\?>/s, "")}</x>`);
  const owner = parent.kind === "Document" ? parent : parent.owner;
  const wrapper = domOf(tree, tree.documentElement(), {
    isLinq: parent.isLinq,
    keepsSpace: parent.kind !== "Document",
    owner,
  });
  for (const child of [...wrapper.children]) parent.insert(child);
}
