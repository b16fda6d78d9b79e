import { meter } from "../../base/deadline.js";
import { escapeXmlAttribute, escapeXmlText } from "../../output/escape.js";
import { decodeReferences } from "../../sanitize/decode-references.js";
import type { Budget } from "../../xml/budget.js";
import { type Attribute, names } from "../result-nodes.js";

// Every part of these patterns may end at the end of the text, so none ever has to go back.
const MARKUP =
  /<!--(?:-?>|.*?(?:--!?>|$))|<[!?][^>]*|<(\/?)([a-z][^\t\n\f\r />]*)((?:[^>=]+|=[\t\n\f\r ]*(?:"[^"]*"?|'[^']*'?|[^\t\n\f\r >]*))*)>?/gis;
const ATTRIBUTE =
  /([^\t\n\f\r /][^\t\n\f\r /=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r ]*)))?/g;

const HOLDS_TEXT: ReadonlySet<string> = names("iframe noembed noframes script style textarea title xmp");
const HOLDS_INERT_MARKUP: ReadonlySet<string> = names("noscript template");
const SWITCHES_LANGUAGE: ReadonlySet<string> = names("svg math foreignobject");

/** A start tag, or the whole of an element that holds only text. Edits show in `writeTags`. */
export class Tag {
  /** Markup that takes the place of all of it. */
  replacement: string | undefined = undefined;
  end: number;
  private content: string | undefined = undefined;
  private parsed: Map<string, Attribute> | undefined = undefined;
  private isEdited: boolean = false;

  constructor(
    /** In lower case. */
    readonly name: string,
    private readonly match: RegExpExecArray,
    /** In SVG or MathML. */
    readonly isForeign: boolean,
    /** In a `template` or `noscript`. */
    readonly isInert: boolean,
  ) {
    this.end = match.index + match[0].length;
  }

  get start(): number {
    return this.match.index;
  }

  /** By name in lower case. */
  get attributes(): ReadonlyMap<string, Attribute> {
    return this.editableAttributes;
  }

  get text(): string {
    const content = this.content ?? "";
    if (this.name === "title") return decodeReferences(content);
    if (!this.isForeign) return content;
    return content.replace(
      /<!\[CDATA\[(.*?)(?:\]\]>|$)|[^<]+/gs,
      (text, data?: string) => data ?? decodeReferences(text),
    );
  }

  set text(text: string) {
    this.content = this.isForeign ? escapeXmlText(text) : text;
    this.isEdited = true;
  }

  get(name: string): string | undefined {
    return this.attributes.get(name)?.[1];
  }

  /** `undefined` removes the attribute. */
  set(name: string, value: string | undefined): void {
    if (value === this.get(name)) return;
    if (value === undefined) this.editableAttributes.delete(name);
    else this.editableAttributes.set(name, [this.attributes.get(name)?.[0] ?? name, value]);
    this.isEdited = true;
  }

  /** Takes in the text up to `end`, and the end tag there. */
  hold(html: string, end: number): void {
    this.content = html.slice(this.end, end);
    this.end = html.indexOf(">", end) + 1 || html.length;
  }

  /** `undefined` if it is as it was written. */
  rewritten(): string | undefined {
    if (this.replacement !== undefined || !this.isEdited) return this.replacement;
    const [source, , spelling] = this.match;
    const start = `<${spelling}${writeAttributes([...this.attributes.values()])}`;
    if (this.content === undefined) return start + (source.endsWith("/>") ? "/>" : ">");
    return `${start}>${this.content}</${spelling}>`;
  }

  private get editableAttributes(): Map<string, Attribute> {
    if (this.parsed !== undefined) return this.parsed;
    this.parsed = new Map();
    for (const [, name, double, single, bare] of this.match[3].matchAll(ATTRIBUTE)) {
      const key = name.toLowerCase();
      if (!this.parsed.has(key)) this.parsed.set(key, [name, decodeReferences(double ?? single ?? bare ?? "")]);
    }
    return this.parsed;
  }
}

export function writeAttributes(attributes: readonly Attribute[]): string {
  return attributes.map(([name, value]) => ` ${name}="${escapeXmlAttribute(value)}"`).join("");
}

/** Finds start tags as HTML 13.2.5 does, but builds no tree, so that all else in the text can stay as it is. */
export function findTags(html: string, isWanted: (name: string) => boolean, { deadline }: Budget): Tag[] {
  const tags: Tag[] = [];
  const languages: string[] = [];
  let inertDepth = 0;
  const markup = new RegExp(MARKUP);
  for (let match = markup.exec(html); match !== null; match = markup.exec(html)) {
    if (--meter.fuel < 0) deadline.check();
    const name = match[2]?.toLowerCase();
    if (name === undefined) continue;
    if (HOLDS_INERT_MARKUP.has(name)) inertDepth = Math.max(0, inertDepth + (match[1] === "/" ? -1 : 1));
    if (match[1] === "/") {
      if (name === languages.at(-1)) languages.pop();
      continue;
    }
    const isForeign = languages.length > 0 && languages.at(-1) !== "foreignobject";
    const isEmpty = match[0].endsWith("/>");
    if (SWITCHES_LANGUAGE.has(name) && !isEmpty) languages.push(name);
    const holdsText = HOLDS_TEXT.has(name) && !(isForeign && isEmpty);
    if (!holdsText && !isWanted(name)) continue;
    const tag = new Tag(name, match, isForeign, inertDepth > 0);
    if (holdsText) tag.hold(html, endOfText(html, tag));
    markup.lastIndex = tag.end;
    if (isWanted(name)) tags.push(tag);
  }
  return tags;
}

/** In a script, `<!-- <script>` hides the next end tag (HTML 13.2.5.20). */
function endOfText(html: string, { name, end }: Tag): number {
  const marks = new RegExp(`<!(?=--)|-->|</?${name}(?=[\\t\\n\\f\\r />])`, "gi");
  marks.lastIndex = end;
  let state: "text" | "comment" | "hidden" = "text";
  for (const { 0: mark, index } of html.matchAll(marks)) {
    if (mark === "-->") state = "text";
    else if (mark === "<!") state = state === "text" && name === "script" ? "comment" : state;
    else if (mark[1] !== "/") state = state === "comment" ? "hidden" : state;
    else if (state === "hidden") state = "comment";
    else return index;
  }
  return html.length;
}

export function writeTags(html: string, tags: readonly Tag[]): string {
  let written = "";
  let position = 0;
  for (const tag of tags) {
    const markup = tag.rewritten();
    if (markup === undefined) continue;
    written += html.slice(position, tag.start) + markup;
    position = tag.end;
  }
  return written + html.slice(position);
}

export function hasRelation(tag: Tag, relation: string): boolean {
  return tag.name === "link" && (tag.get("rel") ?? "").toLowerCase().split(/\s+/).includes(relation);
}
