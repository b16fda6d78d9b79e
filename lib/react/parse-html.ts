import { defaultTreeAdapter, serialize, html as standard, type DefaultTreeAdapterTypes as Tree } from "parse5";
import { Deadline } from "../base/deadline.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import type { Steps } from "../base/pacer.js";
import type { Budget } from "../xml/budget.js";
import { isScriptUrl } from "./rebase-url.js";
import {
  type Attribute,
  appendText,
  names,
  type ResultElement,
  type ResultNode,
  SKIPS_FIRST_NEWLINE,
  TEXT_ELEMENTS,
} from "./result-nodes.js";
import { type MappedTag, type ParsedResult, parseResult } from "./result-parser.js";

const { isElementNode, isTextNode } = defaultTreeAdapter;

const IN_SVG_AND_HTML: ReadonlySet<string> = names("a script style title");

/** Parses any HTML, and opens up only the elements that `components` maps, and their ancestors. */
export function* parseHtml(
  html: string,
  componentKeys: readonly string[],
  budget: Budget = { limits: DEFAULT_LIMITS, deadline: new Deadline(DEFAULT_LIMITS) },
): Steps<ResultNode[]> {
  const { fragment, mappedTags } = yield* parseResult(html, componentKeys, budget);
  return new Outliner(mappedTags).outline(fragment);
}

class Outliner {
  private readonly opened: Set<Tree.ParentNode> = new Set();

  constructor(private readonly mappedTags: ParsedResult["mappedTags"]) {}

  outline(fragment: Tree.DocumentFragment): ResultNode[] {
    this.prepare(fragment);
    return this.childrenOf(fragment);
  }

  /** Answers whether there is a component at or below `parent`. */
  private prepare(parent: Tree.ParentNode): boolean {
    let hasComponent = false;
    for (const child of parent.childNodes.filter(isElementNode)) {
      const tag = this.mappedTag(child);
      if (tag?.standsInAsTemplate) restoreName(child, tag.key);
      // Nothing ends `plaintext`, so it would swallow the rest of the page.
      if (isHtml(child, "plaintext")) child.tagName = "pre";
      if (isHtml(child, "template")) this.prepare((child as Tree.Template).content);
      if (!this.prepare(child) && tag === undefined) continue;
      this.opened.add(child);
      hasComponent = true;
    }
    return hasComponent;
  }

  private mappedTag(element: Tree.Element): MappedTag | undefined {
    const tag = this.mappedTags.get(element.attrs);
    if (tag === undefined || (!isHtml(element) && IN_SVG_AND_HTML.has(tag.key))) return undefined;
    return tag.key === "a" && !leadsToPage(element) ? undefined : tag;
  }

  private childrenOf(parent: Tree.ParentNode, opensAll: boolean = false): ResultNode[] {
    const nodes: ResultNode[] = [];
    for (const child of parent.childNodes) {
      if (isTextNode(child)) appendText(nodes, child.value);
      else if (isElementNode(child)) nodes.push(this.element(child, opensAll));
    }
    return nodes;
  }

  private element(element: Tree.Element, isInSelect: boolean): ResultElement {
    const { tagName: name } = element;
    const tag = this.mappedTag(element);
    const isSelect = isHtml(element, "select");
    const opens =
      this.opened.has(element) ||
      (isInSelect && name === "optgroup") ||
      (isSelect && element.attrs.some((attribute) => attribute.name === "multiple")) ||
      (isHtml(element) && TEXT_ELEMENTS.has(name)) ||
      ((name === "option" || name === "title") && element.childNodes.every(isTextNode));
    return {
      name,
      isSvg: element.namespaceURI === standard.NS.SVG,
      attributes: tag?.attributes ?? attributesOf(element),
      content: opens ? this.childrenOf(element, isSelect) : innerHtml(element),
      ...(tag && { component: tag.key }),
    };
  }
}

function isHtml(element: Tree.Element, name: string = element.tagName): boolean {
  return element.namespaceURI === standard.NS.HTML && element.tagName === name;
}

/** A link component cannot stand for `<a name="top">`, and Next's throws on a script or a malformed URL. */
function leadsToPage({ attrs }: Tree.Element): boolean {
  const href = attrs.find(({ name }) => name === "href")?.value;
  return href !== undefined && !isScriptUrl(href) && URL.canParse(href, "https://origin.invalid");
}

function restoreName(element: Tree.Element, name: string): void {
  if (isHtml(element)) element.childNodes = (element as Tree.Template).content.childNodes;
  element.tagName = name;
}

function attributesOf({ attrs }: Tree.Element): Attribute[] {
  return attrs.map(({ prefix, name, value }): Attribute => [prefix ? `${prefix}:${name}` : name, value]);
}

/** Makes up for the two things that parsing a second time would lose: a first line break, and a carriage return. */
function innerHtml(element: Tree.Element): string {
  const getChildNodes = (parent: Tree.ParentNode): Tree.ChildNode[] => {
    const [first] = parent.childNodes;
    const losesNewline =
      parent !== element &&
      isElementNode(parent) &&
      isHtml(parent) &&
      SKIPS_FIRST_NEWLINE.has(parent.tagName) &&
      first !== undefined &&
      isTextNode(first) &&
      first.value.startsWith("\n");
    return losesNewline ? [defaultTreeAdapter.createTextNode("\n"), ...parent.childNodes] : parent.childNodes;
  };
  return serialize(element, { treeAdapter: { ...defaultTreeAdapter, getChildNodes } }).replaceAll("\r", "&#13;");
}
