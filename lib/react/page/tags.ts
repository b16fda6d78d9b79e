import { meter } from "../../base/deadline.js";
import { StringBuilder } from "../../base/string-builder.js";
import { escapeXmlAttribute, escapeXmlText } from "../../output/escape.js";
import { checkOutputSize } from "../../output/text-buffer.js";
import { decodeReferences } from "../../sanitize/decode-references.js";
import type { Budget } from "../../xml/budget.js";
import type { Attribute } from "../result-nodes.js";

/** HTML 13.2.5.32 to 13.2.5.39. Every part may end at the end of the text, so none ever has to go back. */
export const ATTRIBUTE: RegExp =
  /[\t\n\f\r /]*([^\t\n\f\r />][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*)))?/y;

/** A tag as it is written. */
export interface TagSource {
  /** The name, in its own letter case. */
  readonly spelling: string;
  readonly start: number;
  readonly end: number;
  /** The text between the name and the closing `>` or `/>`. */
  readonly attributes: string;
  readonly closesItself: boolean;
}

export interface TagPlace {
  /** An element of SVG or MathML. */
  readonly isForeign: boolean;
  /** In a `template` or `noscript`. */
  readonly isInert: boolean;
}

/** A start tag, or the whole of an element that holds only text. Edits show in `writeTags`. */
export class Tag {
  /** In lower case. */
  readonly name: string;
  readonly isForeign: boolean;
  readonly isInert: boolean;
  readonly start: number;
  end: number;
  /** Markup that takes the place of all of it. */
  replacement: string | undefined = undefined;
  private content: string | undefined = undefined;
  private parsed: Map<string, Attribute> | undefined = undefined;
  private isEdited: boolean = false;

  constructor(
    private readonly source: TagSource,
    { isForeign, isInert }: TagPlace,
    private readonly budget: Budget,
  ) {
    this.name = source.spelling.toLowerCase();
    this.start = source.start;
    this.end = source.end;
    this.isForeign = isForeign;
    this.isInert = isInert;
  }

  /** By name in lower case. */
  get attributes(): ReadonlyMap<string, Attribute> {
    return this.editableAttributes;
  }

  get text(): string {
    const content = this.content ?? "";
    return this.name === "title" ? decodeReferences(content) : content;
  }

  set text(text: string) {
    this.isEdited ||= text !== this.content;
    this.content = text;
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
    meter.fuel -= 1 + ((value?.length ?? 0) >> 6);
    if (meter.fuel < 0) this.budget.deadline.check();
  }

  /** Takes in the element's text, and all else up to `end`. */
  hold(text: string, end: number): void {
    this.content = text;
    this.end = end;
  }

  /** `undefined` if it is as it was written. */
  rewritten(): string | undefined {
    if (this.replacement !== undefined || !this.isEdited) return this.replacement;
    const { spelling, closesItself } = this.source;
    const start = `<${spelling}${writeAttributes([...this.attributes.values()])}`;
    if (this.content === undefined) return start + (closesItself ? "/>" : ">");
    return `${start}>${this.isForeign ? escapeXmlText(this.content) : this.content}</${spelling}>`;
  }

  private get editableAttributes(): Map<string, Attribute> {
    if (this.parsed !== undefined) return this.parsed;
    this.parsed = new Map();
    const { attributes } = this.source;
    ATTRIBUTE.lastIndex = 0;
    for (let match = ATTRIBUTE.exec(attributes); match !== null; match = ATTRIBUTE.exec(attributes)) {
      if (--meter.fuel < 0) this.budget.deadline.check();
      const [, name, double, single, bare] = match;
      const key = name.toLowerCase();
      if (!this.parsed.has(key)) this.parsed.set(key, [name, decodeReferences(double ?? single ?? bare ?? "")]);
    }
    return this.parsed;
  }
}

export function writeAttributes(attributes: readonly Attribute[]): string {
  return attributes.map(([name, value]) => ` ${name}="${escapeXmlAttribute(value)}"`).join("");
}

export function writeTags(html: string, tags: readonly Tag[], { limits }: Budget): string {
  const written = new StringBuilder();
  let position = 0;
  let { length } = html;
  for (const tag of tags) {
    const markup = tag.rewritten();
    if (markup === undefined) continue;
    length += markup.length - (tag.end - tag.start);
    checkOutputSize(length, limits);
    written.add(html.slice(position, tag.start) + markup);
    position = tag.end;
  }
  written.add(html.slice(position));
  return written.take();
}

export function hasRelation(tag: Tag, relation: string): boolean {
  return tag.name === "link" && (tag.get("rel") ?? "").toLowerCase().split(/\s+/).includes(relation);
}
