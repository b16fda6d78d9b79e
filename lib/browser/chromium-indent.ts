// Where Chromium's indentation differs from ours.

import { BLOCK, type NameMarkup } from "../output/html-names.js";
import { HtmlIndenter, XmlIndenter } from "../output/indent.js";

const FURTHER_BLOCKS: ReadonlySet<string> = new Set(["bgsound", "keygen", "noembed", "source", "track", "wbr"]);

/** What stands outside all elements is not indented, and does not count as text. */
export class ChromiumXmlIndenter extends XmlIndenter {
  override text(): void {
    if (this.marks.length > 0) super.text();
  }

  override leaf(offset: number): void {
    if (this.marks.length > 0) super.leaf(offset);
  }
}

export class ChromiumHtmlIndenter extends HtmlIndenter {
  override startElement(offset: number, name: NameMarkup, isHtml: boolean): void {
    super.startElement(offset, FURTHER_BLOCKS.has(name.lowerCase) ? { ...name, traits: BLOCK } : name, isHtml);
  }

  /** At the end of a `head`: the `meta` that it was given counts as a child. */
  countAddedMeta(): void {
    this.level.children++;
  }
}
