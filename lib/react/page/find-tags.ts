// Finds the start tags of a result where a browser will, so that all else in the text can stay as it is. In most HTML a
// tag's name alone says how to read on, and one quick pass does. For the rest, parse5 builds the tree that decides it.
import {
  type DefaultTreeAdapterMap,
  defaultTreeAdapter,
  Parser,
  html as standard,
  type Token,
  TokenizerMode,
  type DefaultTreeAdapterTypes as Tree,
} from "parse5";
import { meter } from "../../base/deadline.js";
import { boundedHtmlTree } from "../../output/bounded-html-tree.js";
import type { Budget } from "../../xml/budget.js";
import { SVG_PARTS } from "../regular-nesting.js";
import { names } from "../result-nodes.js";
import { ATTRIBUTE, Tag, type TagPlace, type TagSource } from "./tags.js";

const MARKUP = /<!--(?:-?>|.*?(?:--!?>|$))|<\/?[a-z]|<[!?/][^>]*/gis;
const NAME = /[^\t\n\f\r />]*/y;
/** A pattern needs stack for each repeat of a group, so a tag is passed in several steps. */
const SOME_ATTRIBUTES = new RegExp(`(?:${ATTRIBUTE.source}){0,64}`, "y");
const CHUNK_LENGTH = 16_384;

const HOLDS_TEXT: ReadonlySet<string> = names("iframe noembed noframes noscript script style textarea title xmp");
const NEEDS_TREE: ReadonlySet<string> = names("frameset math plaintext template");
/** With only these in them, `svg` and `select` end at their end tags, and hold no raw text. */
const PLAIN_CONTENT: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ["svg", SVG_PARTS],
  ["select", names("optgroup option")],
]);

type IsWanted = (name: string) => boolean;

export function findTags(html: string, isWanted: IsWanted, budget: Budget): Tag[] {
  return new TagFinder(html, isWanted, budget, false).find(0);
}

/** The tag whose `<` is at `start`. One that the text leaves open is no tag. */
function readTag(html: string, start: number): TagSource | undefined {
  NAME.lastIndex = start + (html[start + 1] === "/" ? 2 : 1);
  const [spelling] = NAME.exec(html) as RegExpExecArray;
  SOME_ATTRIBUTES.lastIndex = NAME.lastIndex;
  while (SOME_ATTRIBUTES.exec(html)?.[0]);
  const last = SOME_ATTRIBUTES.lastIndex;
  const end = html.indexOf(">", last) + 1;
  const closesItself = end - 2 >= last && html[end - 2] === "/";
  return end === 0 ? undefined : { spelling, start, end, attributes: html.slice(NAME.lastIndex, last), closesItself };
}

/** In a script, `<!-- <script>` hides the next end tag (HTML 13.2.5.20). */
function endOfText(html: string, name: string, start: number): number {
  const marks = new RegExp(`<!(?=--)|-->|</?${name}(?=[\\t\\n\\f\\r />])`, "gi");
  marks.lastIndex = start;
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

class TagFinder {
  private tags: Tag[] = [];

  constructor(
    private readonly html: string,
    private readonly isWanted: IsWanted,
    private readonly budget: Budget,
    private readonly isInNoscript: boolean,
  ) {}

  find(start: number): Tag[] {
    if (this.scan(start)) return this.tags;
    this.tags = [];
    this.parse(start);
    return this.tags;
  }

  /** Answers false where only the tree can tell how to read on. */
  private scan(start: number): boolean {
    const { html } = this;
    const markup = new RegExp(MARKUP);
    let within: string | undefined;
    // After a `col` that starts the result, a parser passes over every other tag.
    let hasTable = false;
    markup.lastIndex = start;
    for (let match = markup.exec(html); match !== null; match = markup.exec(html)) {
      if (--meter.fuel < 0) this.budget.deadline.check();
      if (within === "svg" && match[0].startsWith("<![")) return false;
      if (!/^<\/?[a-z]/i.test(match[0])) continue;
      const source = readTag(html, match.index);
      if (source === undefined) break;
      const name = source.spelling.toLowerCase();
      const isEnd = match[0][1] === "/";
      markup.lastIndex = source.end;
      if (isEnd && name === within) within = undefined;
      else if (within !== undefined && !PLAIN_CONTENT.get(within)?.has(name)) return false;
      else if (NEEDS_TREE.has(name) || (name === "col" && !hasTable)) return false;
      hasTable ||= name === "table" && !isEnd;
      if (isEnd) continue;
      const place = { isForeign: within === "svg" || name === "svg", isInert: this.isInNoscript };
      if (PLAIN_CONTENT.has(name) && !(name === "svg" && source.closesItself)) within = name;
      const holdsText = HOLDS_TEXT.has(name) && !(name === "noscript" && this.isInNoscript);
      markup.lastIndex = this.add(name, source, place, holdsText);
    }
    return true;
  }

  /** Gives the place where markup goes on. */
  private add(name: string, source: TagSource, place: TagPlace, holdsText: boolean): number {
    const { html, budget } = this;
    const tag = this.isWanted(name) ? new Tag(source, place, budget) : undefined;
    if (tag !== undefined) this.tags.push(tag);
    if (!holdsText) return source.end;
    const textEnd = endOfText(html, name, source.end);
    const end = (textEnd < html.length && readTag(html, textEnd)?.end) || html.length;
    if (name !== "noscript") tag?.hold(html.slice(source.end, textEnd), end);
    else {
      // It is text to a browser that runs scripts, and markup to one that does not.
      const inner = new TagFinder(html.slice(0, textEnd), this.isWanted, budget, true);
      for (const found of inner.find(source.end)) this.tags.push(found);
    }
    return end;
  }

  /** This uses parse5's internals as result-parser.ts does. find-tags.test.ts fails if an upgrade changes them. */
  private parse(start: number): void {
    const { html, budget } = this;
    const options = {
      sourceCodeLocationInfo: true,
      scriptingEnabled: !this.isInNoscript,
      treeAdapter: boundedHtmlTree(budget),
    };
    const parser = Parser.getFragmentParser<DefaultTreeAdapterMap>(null, options);
    const foreignSheets = new Map<Tag, Tree.Element>();
    const handle = parser.onStartTag.bind(parser);
    parser.onStartTag = (token: Token.TagToken): void => {
      const source = readTag(html, start + (token.location as Token.Location).startOffset) as TagSource;
      const name = source.spelling.toLowerCase();
      const isInert = this.isInNoscript || parser.openElements.tmplCount > 0;
      const wasForeign = parser.tokenizer.inForeignNode;
      handle(token);
      const current = parser.openElements.current as Tree.Element;
      const isOpen = current.attrs === token.attrs;
      const isForeign = isOpen
        ? current.namespaceURI !== standard.NS.HTML
        : wasForeign && token.ackSelfClosing && parser.tokenizer.inForeignNode;
      // `plaintext` has no end, and a parser passes over a `style` in some places.
      const holdsText = parser.tokenizer.state !== TokenizerMode.DATA && name !== "plaintext";
      if (HOLDS_TEXT.has(name) && !holdsText && !isOpen && !isForeign) return;
      this.add(name, source, { isForeign, isInert }, holdsText);
      if (name === "style" && isForeign && isOpen && this.isWanted(name))
        foreignSheets.set(this.tags.at(-1) as Tag, current);
    };
    for (let at = start; at < html.length; at += CHUNK_LENGTH) {
      parser.tokenizer.write(html.slice(at, at + CHUNK_LENGTH), at + CHUNK_LENGTH >= html.length);
      budget.deadline.check();
    }
    this.holdForeignSheets(foreignSheets, start);
  }

  /** The sheet of SVG's `style` is its own text nodes. Other children go with it, if it is rewritten. */
  private holdForeignSheets(sheets: ReadonlyMap<Tag, Tree.Element>, start: number): void {
    for (const [tag, { childNodes, sourceCodeLocation }] of sheets) {
      const text = childNodes.map((child) => (defaultTreeAdapter.isTextNode(child) ? child.value : "")).join("");
      const end = start + (sourceCodeLocation?.endOffset ?? 0);
      // One that is never closed runs to the end of the text.
      tag.hold(text, end > tag.end || childNodes.length === 0 ? Math.max(end, tag.end) : this.html.length);
    }
    let end = 0;
    this.tags = this.tags.filter((tag) => {
      if (tag.start < end) return false;
      end = tag.end;
      return true;
    });
  }
}
