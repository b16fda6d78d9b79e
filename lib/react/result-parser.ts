import {
  type DefaultTreeAdapterMap,
  defaultTreeAdapter,
  Parser,
  html as standard,
  type Token,
  TokenizerMode,
  type DefaultTreeAdapterTypes as Tree,
} from "parse5";
import type { Steps } from "../base/pacer.js";
import { boundedHtmlTree } from "../output/bounded-html-tree.js";
import type { Budget } from "../xml/budget.js";
import { SVG_PARTS } from "./regular-nesting.js";
import { type Attribute, isCustomName, VOID_ELEMENTS } from "./result-nodes.js";

const CHUNK_LENGTH = 32_768;

/** A start tag that `components` names. */
export interface MappedTag {
  key: string;
  /** With the letter case of their names, which an HTML parser drops and props need. */
  attributes: Attribute[];
  standsInAsTemplate: boolean;
}

export interface ParsedResult {
  fragment: Tree.DocumentFragment;
  /** By the list of attributes, which is all that a tag and its element share. */
  mappedTags: ReadonlyMap<Token.Attribute[], MappedTag>;
}

/** Reads a result as a browser would where the component stands. */
export function parseResult(html: string, keys: readonly string[], budget: Budget): Steps<ParsedResult> {
  const firstName = /^\s*<(\w+)[\s/>]/.exec(html)?.[1].toLowerCase() ?? "";
  // A result that starts with a shape is meant for an `svg` element of the page.
  const isInSvg = SVG_PARTS.has(firstName);
  const context = isInSvg ? defaultTreeAdapter.createElement("svg", standard.NS.SVG, []) : null;
  const options = { sourceCodeLocationInfo: keys.length > 0, treeAdapter: boundedHtmlTree(budget) };
  const parser = ResultParser.getFragmentParser(context, options) as ResultParser;
  return parser.read(html, keys, isInSvg, budget);
}

/**
 * parse5 marks its Parser as internal, but nothing public lets a tag be changed before the tree is built from it, which
 * components in tables need. result-parser.test.ts fails if an upgrade changes what is used here.
 */
class ResultParser extends Parser<DefaultTreeAdapterMap> {
  private readonly mappedTags: Map<Token.Attribute[], MappedTag> = new Map();
  private source: string = "";
  private keys: readonly string[] = [];
  private isInSvg: boolean = false;

  *read(source: string, keys: readonly string[], isInSvg: boolean, { deadline }: Budget): Steps<ParsedResult> {
    Object.assign(this, { source, keys, isInSvg });
    let start = 0;
    for (; start + CHUNK_LENGTH < source.length; start += CHUNK_LENGTH) {
      this.tokenizer.write(source.slice(start, start + CHUNK_LENGTH), false);
      // One tag with many attributes takes the parser quadratic time, and opens no element meanwhile.
      deadline.check();
      yield;
    }
    this.tokenizer.write(source.slice(start), true);
    return { fragment: this.getFragment(), mappedTags: this.mappedTags };
  }

  override onStartTag(token: Token.TagToken): void {
    const key = this.keyOf(token, "<");
    const standsInAsTemplate = key !== undefined && standIn(token, key);
    if (key !== undefined) {
      this.mappedTags.set(token.attrs, { key, attributes: this.spelledAttributes(token), standsInAsTemplate });
    }
    super.onStartTag(token);
    if (standsInAsTemplate && token.selfClosing && !token.ackSelfClosing) super.onEndTag(token);
    if (this.isInSvg && (token.tagName === "script" || token.tagName === "style") && !this.hasOwnSvg()) {
      // The serializer saw no `svg` around this element, so it left the text unescaped.
      this.tokenizer.state = TokenizerMode.RAWTEXT;
    }
  }

  override onEndTag(token: Token.TagToken): void {
    const key = this.keyOf(token, "</");
    if (key !== undefined) standIn(token, key);
    super.onEndTag(token);
  }

  private hasOwnSvg(): boolean {
    return this.openElements.tagIDs.slice(0, this.openElements.stackTop + 1).includes(standard.TAG_ID.SVG);
  }

  /** A key in lower case matches any spelling, as in HTML. `Image` must not take `image`. */
  private keyOf({ tagName, location }: Token.TagToken, opener: string): string | undefined {
    if (location === null) return undefined;
    const start = location.startOffset + opener.length;
    const spelling = this.source.slice(start, start + tagName.length);
    return [spelling, tagName].find((name) => this.keys.includes(name));
  }

  private spelledAttributes({ attrs, location }: Token.TagToken): Attribute[] {
    return attrs.map(({ name, value }): Attribute => {
      const start = location?.attrs?.[name]?.startOffset;
      return [start === undefined ? name : this.source.slice(start, start + name.length), value];
    });
  }
}

/**
 * A parser moves an unknown element out of a table, and drops a `td` inside one. It lets a `template` stand anywhere
 * and hold anything, as a component may.
 */
function standIn(token: Token.TagToken, key: string): boolean {
  if (!isCustomName(key) || VOID_ELEMENTS.has(token.tagName)) return false;
  token.tagName = "template";
  token.tagID = standard.TAG_ID.TEMPLATE;
  return true;
}
