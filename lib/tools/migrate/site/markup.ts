// Reads a page as ASP.NET does: as text, in which only server tags and code blocks mean anything. They count even inside
// a comment, a script or another tag, so parse5's tokenizer is started anew at each `<`. The HTML is parsed later.
import { type Token, Tokenizer } from "parse5";
import { VOID_ELEMENTS } from "../../../react/result-nodes.js";

export interface Literal {
  readonly is: "literal";
  readonly text: string;
}

interface Placed {
  readonly line: number;
  /** As written; of a tag, its start tag. */
  readonly source: string;
  /** It stands inside the brackets of an HTML tag. */
  readonly isInTag: boolean;
}

export interface CodeBlock extends Placed {
  readonly is: "code";
  /** `<% %>`, `<%= %>`, `<%: %>`, `<%$ %>`, and `<!-- #include -->`, whose code is the path. `<%# %>` counts as raw. */
  readonly kind: "statements" | "raw" | "encoded" | "setting" | "include";
  readonly code: string;
}

export interface ServerTag extends Placed {
  readonly is: "tag";
  /** In lower case, as are the attributes' names, since ASP.NET ignores case. */
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: MarkupNode[];
  /** What an `asp:Xml` or a `script` holds, which is no markup. */
  text: string;
}

export type MarkupNode = Literal | CodeBlock | ServerTag;

export interface Directive {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly line: number;
}

export interface Markup {
  readonly directives: readonly Directive[];
  readonly nodes: readonly MarkupNode[];
}

interface Tag {
  readonly name: string;
  readonly attributes: Map<string, string>;
  readonly isEnd: boolean;
  readonly isEmpty: boolean;
  readonly end: number;
}

/** Unicode keeps these for a program's own use. They hide code blocks from the tokenizer, and keep their length. */
const [BLOCK_START, BLOCK_REST] = ["\uFDD0", "\uFDD1"];
const BLOCK = /<%--[\s\S]*?(?:--%>|$)|<%[\s\S]*?(?:%>|$)|<!--\s*#include\s[^>]*>/gi;
const HIDDEN_BLOCK = /\uFDD0\uFDD1*/g;
const KINDS: Readonly<Record<string, CodeBlock["kind"]>> = {
  "=": "raw",
  "#": "raw",
  ":": "encoded",
  "#:": "encoded",
  $: "setting",
};
const HOLDS_TEXT: readonly string[] = ["asp:xml", "script"];
/** A tag that never ends would be read again from each `<` in it. A view state can be this long, and no server tag is. */
const LONGEST_TAG = 20_000;
const DEEPEST_NESTING = 200;

function readTag(text: string, start: number): Tag | undefined {
  let found: Token.TagToken | undefined;
  const stop = (): void => tokenizer.pause();
  const take = (token: Token.TagToken): void => {
    found ??= token;
    stop();
  };
  const others = { onComment: stop, onDoctype: stop, onEof: stop, onCharacter: stop, onNullCharacter: stop };
  const handler = { ...others, onWhitespaceCharacter: stop, onStartTag: take, onEndTag: take };
  const tokenizer: Tokenizer = new Tokenizer({ sourceCodeLocationInfo: true }, handler);
  tokenizer.write(text.slice(start, start + LONGEST_TAG), true);
  if (found === undefined) return undefined;
  const end = start + (found.location?.endOffset ?? 0);
  const attributes = new Map(found.attrs.map(({ name, value }) => [name, value]));
  // To HTML, the slash of `<a runat=server/>` is part of the value.
  const [last, isEmpty] = [found.attrs.at(-1), text[end - 2] === "/"];
  if (last !== undefined && isEmpty && !found.selfClosing) attributes.set(last.name, last.value.slice(0, -1));
  return { name: found.tagName, attributes, isEnd: text[start + 1] === "/", isEmpty, end };
}

/** The parts of a server control are written without `runat`. */
function isServerTag({ name, attributes }: Tag): boolean {
  return attributes.get("runat")?.toLowerCase() === "server" || /^(?:asp:|contenttemplate$|triggers$)/.test(name);
}

class MarkupReader {
  readonly directives: Directive[] = [];
  readonly nodes: MarkupNode[] = [];
  private readonly text: string;
  private readonly hidden: string;
  /** With each, the number of plain tags of its name that are open inside it. */
  private readonly open: { readonly tag: ServerTag; namesakes: number }[] = [];
  private position: number = 0;
  private line: number = 1;
  private plainTagEnd: number = 0;

  constructor(text: string) {
    this.text = text.replace(/[\uFDD0-\uFDD3]/g, "\uFFFD");
    this.hidden = this.text.replace(BLOCK, (block) => BLOCK_START.padEnd(block.length, BLOCK_REST));
    for (const { 0: found, index } of this.hidden.matchAll(/\uFDD0\uFDD1*|<\/?[a-z]/gi)) {
      if (index < this.position) continue;
      if (found[0] === BLOCK_START) this.readBlock(index, index + found.length);
      else this.readTagAt(index);
    }
    this.addLiteral(this.text.length);
  }

  private add(node: MarkupNode): void {
    (this.open.at(-1)?.tag.children ?? this.nodes).push(node);
  }

  private take(end: number): string {
    const text = this.text.slice(this.position, end);
    this.line += text.split("\n").length - 1;
    this.position = end;
    return text;
  }

  private addLiteral(end: number): void {
    if (end > this.position) this.add({ is: "literal", text: this.take(end) });
  }

  private place(start: number, end: number): Placed {
    this.addLiteral(start);
    return { line: this.line, source: this.take(end), isInTag: start < this.plainTagEnd };
  }

  private readBlock(start: number, end: number): void {
    const placed = this.place(start, end);
    const { source, line } = placed;
    if (source.startsWith("<%--")) return;
    if (source.startsWith("<!--")) {
      const { attributes } = readTag(`<${source.slice(source.indexOf("#") + 1).replace(/-->$/, ">")}`, 0) ?? {};
      this.add({
        is: "code",
        kind: "include",
        code: attributes?.get("file") ?? attributes?.get("virtual") ?? "",
        ...placed,
      });
      return;
    }
    const [, sign = "", code] = /^<%(\s*[@=$]|#?:|#)?(.*?)(?:%>)?$/s.exec(source) ?? [];
    if (sign.trim() !== "@") {
      this.add({ is: "code", kind: KINDS[sign.trim()] ?? "statements", code, ...placed });
      return;
    }
    // A directive with no name is the file's main one.
    const tag = readTag(`<${/^\s*\w+\s*=/.test(code) ? "page " : ""}${code.trim()} >`, 0);
    if (tag !== undefined) this.directives.push({ name: tag.name, attributes: tag.attributes, line });
  }

  private readTagAt(start: number): void {
    const tag = readTag(this.hidden, start);
    if (tag === undefined) return;
    const depth = this.open.findLastIndex((each) => each.tag.name === tag.name);
    if (tag.isEnd) {
      if (depth < 0 || this.open[depth].namesakes-- > 0) return;
      this.place(start, tag.end);
      this.open.length = depth;
    } else if (isServerTag(tag)) this.openTag(start, tag);
    else {
      this.plainTagEnd = Math.max(this.plainTagEnd, tag.end);
      if (depth >= 0 && !tag.isEmpty) this.open[depth].namesakes++;
    }
  }

  private openTag(start: number, { name, attributes, isEmpty, end }: Tag): void {
    const blocks = Array.from(this.hidden.slice(start, end).matchAll(HIDDEN_BLOCK), ({ 0: block, index }) =>
      this.text.slice(start + index, start + index + block.length),
    );
    const restored = (text: string): string => text.replace(HIDDEN_BLOCK, () => blocks.shift() ?? "");
    const written = new Map([...attributes].map(([key, value]) => [restored(key), restored(value)]));
    const tag: ServerTag = { is: "tag", name, attributes: written, children: [], text: "", ...this.place(start, end) };
    this.add(tag);
    if (isEmpty || VOID_ELEMENTS.has(name)) return;
    if (HOLDS_TEXT.includes(name)) {
      const endTag = new RegExp(`</${name}\\s*>`, "gi");
      endTag.lastIndex = end;
      const found = endTag.exec(this.text);
      if (found === null) return;
      tag.text = this.take(found.index);
      this.take(endTag.lastIndex);
    } else if (this.open.length < DEEPEST_NESTING) this.open.push({ tag, namesakes: 0 });
  }
}

export function readMarkup(text: string): Markup {
  const { directives, nodes } = new MarkupReader(text);
  return { directives, nodes };
}

export function serverTagsIn(nodes: readonly MarkupNode[]): ServerTag[] {
  return nodes.flatMap((node) => (node.is === "tag" ? [node, ...serverTagsIn(node.children)] : []));
}

export function isBlank(nodes: readonly MarkupNode[]): boolean {
  return nodes.every((node) => node.is === "literal" && node.text.trim() === "");
}

/** The code page that a page names for itself, in its directive or a `meta` element. */
export function codePageOf(text: string): string | undefined {
  const numbered = readMarkup(text).directives[0]?.attributes.get("codepage");
  if (numbered !== undefined) return `cp${numbered}`;
  const metas = Array.from(text.matchAll(/<meta\s/gi), ({ index }) => readTag(text, index)?.attributes);
  return metas
    .map((meta) => meta?.get("charset") ?? /charset=([\w-]+)/i.exec(meta?.get("content") ?? "")?.[1])
    .find((label) => label !== undefined && !/^utf/i.test(label));
}
