import type { Steps } from "../base/pacer.js";
import { GREATER_THAN, SLASH } from "../xml/characters.js";
import { nestsAsWritten, SVG_PARTS, takesText } from "./regular-nesting.js";
import {
  type Attribute,
  appendText,
  names,
  type ResultNode,
  SKIPS_FIRST_NEWLINE,
  TEXT_ELEMENTS,
  VOID_ELEMENTS,
} from "./result-nodes.js";

const CHARACTERS_PER_STEP = 131_072;
const TAG = /<(\/?)([a-zA-Z][\w:-]*)((?: [a-zA-Z][\w:.-]*(?:="[^"]*")?){0,200}) ?(\/?)>/y;
const ATTRIBUTE = / ([^ =]+)(?:="([^"]*)")?/g;
const REFERENCES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', nbsp: "\u00A0" };

/** Inside a page, a browser skips these tags and keeps their content. */
const PAGE_TAGS: ReadonlySet<string> = names("html head body");
const HOLDS_NO_TAGS: ReadonlySet<string> = names("iframe noscript script style textarea title");

/**
 * Finds the top-level nodes of regular HTML, many times faster than a full parser does. Gives `undefined` for markup
 * that a browser might repair, and for markup that holds one of the (lower-case) `mapped` names.
 */
export function* scanHtml(html: string, mapped: ReadonlySet<string>): Steps<ResultNode[] | undefined> {
  if (html.includes("\r") || html.includes("\0")) return undefined;
  const scanner = new Scanner(html, mapped);
  for (let stop = CHARACTERS_PER_STEP; stop < html.length; stop += CHARACTERS_PER_STEP) {
    if (!scanner.scanTo(stop)) return undefined;
    yield;
  }
  return scanner.scanTo(html.length) && scanner.finish() ? scanner.nodes : undefined;
}

/** Each method answers whether the markup is still regular. */
class Scanner {
  readonly nodes: ResultNode[] = [];
  private readonly open: string[] = [];
  private position: number = 0;
  /** How many elements enclose the `svg` that is open, or -1. */
  private svgDepth: number = -1;
  private topAttributes: string = "";
  private contentStart: number = 0;

  constructor(
    private readonly html: string,
    private readonly mapped: ReadonlySet<string>,
  ) {}

  scanTo(stop: number): boolean {
    const { html } = this;
    while (this.position < stop) {
      const start = html.indexOf("<", this.position);
      if (start === -1) break;
      if (!this.text(start) || !this.markup(start)) return false;
    }
    return true;
  }

  finish(): boolean {
    return this.open.length === 0 && this.text(this.html.length);
  }

  private text(end: number): boolean {
    if (end === this.position) return true;
    const parent = this.open.at(-1);
    if (parent !== undefined) return takesText(parent) || !/[^ \t\n]/.test(this.html.slice(this.position, end));
    const text = decode(this.html.slice(this.position, end));
    if (text !== undefined) appendText(this.nodes, text);
    return text !== undefined;
  }

  private markup(start: number): boolean {
    // Half of all tags close the element that is open, and need no pattern.
    const { html, open } = this;
    if (open.length > 0 && html.charCodeAt(start + 1) === SLASH) {
      const name = open[open.length - 1];
      this.position = start + name.length + 3;
      if (html.charCodeAt(this.position - 1) === GREATER_THAN && html.startsWith(name, start + 2)) {
        return this.endTag(name, start);
      }
    }
    TAG.lastIndex = start;
    const tag = TAG.exec(html);
    if (tag === null) return this.comment(start);
    this.position = TAG.lastIndex;
    const name = tag[2].toLowerCase();
    if (this.mapped.has(name)) return false;
    if (this.open.length === 0 && PAGE_TAGS.has(name)) return true;
    return tag[1] === "/" ? this.endTag(name, start) : this.startTag(name, tag[3], tag[4] === "/");
  }

  private comment(start: number): boolean {
    const { html } = this;
    const end = html.indexOf("--", start + 4);
    this.position = end + 3;
    return (
      html.startsWith("<!--", start) &&
      !/^-?>/.test(html.slice(start + 4, start + 6)) &&
      html[end + 2] === ">" &&
      end !== -1
    );
  }

  private startTag(name: string, attributes: string, closesItself: boolean): boolean {
    const { open } = this;
    if (this.svgDepth !== -1) {
      if (!closesItself) open.push(name);
      return SVG_PARTS.has(name);
    }
    if (!nestsAsWritten(name, open)) return false;
    const isVoid = VOID_ELEMENTS.has(name);
    if (closesItself && !isVoid) return false;
    if (open.length === 0) {
      // The full parser restores the letter case of SVG's names.
      if (name === "svg" || SVG_PARTS.has(name)) return false;
      this.topAttributes = attributes;
      this.contentStart = this.position;
    }
    if (name === "svg") this.svgDepth = open.length;
    open.push(name);
    if (isVoid) return this.endTag(name, this.position);
    return !HOLDS_NO_TAGS.has(name) || this.skipToEndTag(name);
  }

  private skipToEndTag(name: string): boolean {
    const end = this.html.indexOf(`</${name}>`, this.position);
    if (end === -1) return false;
    const content = this.html.slice(this.position, end).toLowerCase();
    this.position = end;
    return !content.includes(`</${name}`) && !(content.includes("<!--") && content.includes("<script"));
  }

  private endTag(name: string, contentEnd: number): boolean {
    const { open } = this;
    if (open.pop() !== name) return false;
    if (open.length === this.svgDepth) this.svgDepth = -1;
    if (open.length > 0) return true;
    const attributes = readAttributes(this.topAttributes);
    let html = this.html.slice(this.contentStart, contentEnd);
    if (SKIPS_FIRST_NEWLINE.has(name)) {
      if (html.startsWith("&#") || html.startsWith("&NewLine")) return false;
      if (html.startsWith("\n")) html = html.slice(1);
    }
    // React sets the selection of a list box, and the label of an option, from children that it can see.
    if (attributes === undefined || (name === "select" && attributes.some(([key]) => key === "multiple"))) return false;
    if (name === "option" && html.includes("<")) return false;
    if (name !== "option" && !TEXT_ELEMENTS.has(name)) {
      this.nodes.push({ name, isSvg: false, attributes, content: html });
      return true;
    }
    const text = decode(html);
    this.nodes.push({ name, isSvg: false, attributes, content: text ? [text] : [] });
    return text !== undefined;
  }
}

function readAttributes(markup: string): Attribute[] | undefined {
  const attributes: Attribute[] = [];
  for (const [, spelling, escaped = ""] of markup.matchAll(ATTRIBUTE)) {
    const name = spelling.toLowerCase();
    const value = decode(escaped);
    if (value === undefined || attributes.some(([earlier]) => earlier === name)) return undefined;
    attributes.push([name, value]);
  }
  return attributes;
}

function decode(text: string): string | undefined {
  if (!text.includes("&")) return text;
  if (/&(?!(?:amp|lt|gt|quot|nbsp);)/.test(text)) return undefined;
  return text.replace(/&(\w+);/g, (_, name: string): string => REFERENCES[name]);
}
