import { defaultTreeAdapter, html as standard, type DefaultTreeAdapterTypes as Tree } from "parse5";
import { meter } from "../base/deadline.js";
import { replaceEach, StringBuilder } from "../base/string-builder.js";
import { checkOutputSize } from "../output/text-buffer.js";
import type { Budget } from "../xml/budget.js";
import { REFERENCES } from "../xml/characters.js";
import { cssWithoutTags } from "./css-text.js";
import { attributeInfo, type Policy, words } from "./policy.js";

const { isElementNode, isTextNode, isDocumentTypeNode } = defaultTreeAdapter;

/** Stands in the tree for nodes that are already clean markup. To the parser it is a comment, which it leaves alone. */
export interface WrittenNode extends Tree.CommentNode {
  readonly written: string;
}

/** HTML 13.3. */
const VOID: ReadonlySet<string> = new Set(
  words("area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr"),
);
const SKIPS_FIRST_NEWLINE: ReadonlySet<string> = new Set(words("pre listing textarea"));

/** In HTML these hold text, and in SVG or MathML markup (HTML 13.2.6.5). With only text in them, both readings agree. */
export const TEXT_ONLY: ReadonlySet<string> = new Set(
  words("textarea title style iframe noscript noembed noframes xmp plaintext"),
);

const MIXED_CASE_ATTRIBUTE = /\s([a-z]+[A-Z][A-Za-z\d]*)="/g;
const IN_TEXT = /[&<\r]/g;
const IN_ATTRIBUTE = /[&<>"\r]/g;

function escaped(text: string, special: RegExp): string {
  return replaceEach(text, special, (character) => REFERENCES[character]);
}

export function isWritten(node: Tree.Node): node is WrittenNode {
  return "written" in node;
}

/** The node that holds an element's children. */
export function contentOf(element: Tree.Element): Tree.ParentNode {
  return "content" in element ? (element as Tree.Template).content : element;
}

/**
 * Writes what the policy keeps of parsed HTML. Every `<` in the markup starts a tag that was checked, so a browser
 * finds no other element or attribute in it, even where it nests the tags in another way than this parser did.
 */
export class CleanMarkup {
  private readonly out: StringBuilder = new StringBuilder();
  /** The parser lowers the case of attribute names, and components need theirs. */
  private readonly spellings: Map<string, string> = new Map();
  private length: number = 0;

  constructor(
    source: string,
    private readonly policy: Policy,
    private readonly budget: Budget,
  ) {
    if (policy.ownNames.size === 0) return;
    for (const [, name] of source.matchAll(MIXED_CASE_ATTRIBUTE)) this.spellings.set(name.toLowerCase(), name);
  }

  of(nodes: readonly Tree.ChildNode[]): string {
    for (const node of nodes) this.node(node);
    return this.out.take();
  }

  private node(node: Tree.ChildNode): void {
    if (isTextNode(node)) this.write(escaped(node.value, IN_TEXT));
    else if (isElementNode(node)) this.element(node);
    else if (isDocumentTypeNode(node)) this.write("<!doctype html>");
    else if (isWritten(node)) this.out.add(node.written);
  }

  private element(element: Tree.Element): void {
    const { tagName } = element;
    const { childNodes } = contentOf(element);
    if (!this.policy.keepsElement(tagName)) {
      if (!this.policy.dropsContent(tagName)) for (const child of childNodes) this.node(child);
      return;
    }
    const isHtml = element.namespaceURI === standard.NS.HTML;
    const name = this.policy.ownNames.get(tagName) ?? tagName;
    this.write(`<${name}${this.attributes(element)}>`);
    if (isHtml && VOID.has(tagName)) return;
    if (isHtml && SKIPS_FIRST_NEWLINE.has(tagName) && startsWithNewline(childNodes)) this.write("\n");
    if (tagName === "style") this.write(cssWithoutTags(this.textIn(element), this.budget));
    else if (TEXT_ONLY.has(tagName)) this.write(escaped(this.textIn(element), IN_TEXT));
    else for (const child of childNodes) this.node(child);
    this.write(`</${name}>`);
  }

  private attributes({ tagName, attrs, namespaceURI }: Tree.Element): string {
    const isSvg = namespaceURI === standard.NS.SVG;
    const isOwn = this.policy.ownNames.has(tagName);
    let markup = "";
    for (const { prefix, name: local, value } of attrs) {
      const name = prefix ? `${prefix}:${local}` : local;
      if (!this.policy.keepsAttribute(tagName, name, value, isSvg)) continue;
      markup += ` ${(isOwn && this.spellings.get(name)) || name}`;
      const info = attributeInfo(name, isSvg);
      const isFlag = (info?.boolean || info?.overloadedBoolean) && (value === "" || value === name);
      if (!isFlag) markup += `="${escaped(value, IN_ATTRIBUTE)}"`;
    }
    meter.fuel -= attrs.length;
    return markup;
  }

  private textIn(node: Tree.ChildNode): string {
    if (isTextNode(node)) return node.value;
    if (!isElementNode(node)) return "";
    if (!this.policy.keepsElement(node.tagName) && this.policy.dropsContent(node.tagName)) return "";
    return node.childNodes.map((child) => this.textIn(child)).join("");
  }

  private write(markup: string): void {
    this.length += markup.length;
    checkOutputSize(this.length, this.budget.limits);
    meter.fuel -= 1 + (markup.length >> 6);
    if (meter.fuel < 0) this.budget.deadline.check();
    this.out.add(markup);
  }
}

function startsWithNewline(nodes: readonly Tree.ChildNode[]): boolean {
  for (const node of nodes) {
    if (isElementNode(node)) return false;
    const text = isTextNode(node) ? node.value : isWritten(node) ? node.written : "";
    if (text !== "") return text.startsWith("\n");
  }
  return false;
}
