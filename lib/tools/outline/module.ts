// The compiler's model holds only what can run. The tools must also see overridden
// declarations, and the content of faulty or unknown instructions, so they keep this outline of each module as written.

import { EXSLT_FUNCTIONS, XSLT_NAMESPACE } from "../../runtime/namespaces.js";
import {
  EXPRESSION_ATTRIBUTES,
  expandQName,
  instructionName,
  isYes,
  PATTERN_ATTRIBUTES,
} from "../../stylesheet/elements.js";
import { stylesheetError } from "../../stylesheet/place.js";
import { tokensOf } from "../../xml/characters.js";
import { isWhiteSpace } from "../../xml/strip-space.js";
import { ELEMENT, TEXT, type Tree, type TreeNode } from "../../xml/tree.js";
import { findMentions } from "../../xpath/v3/parser/mentions.js";
import { EXSLT_FUNCTION } from "../../xslt/read/vocabulary.js";
import { readSite, type WrittenExpression } from "./written-expression.js";

export interface Link {
  readonly element: Element;
  readonly target: Module;
}

export type ElementSite = WrittenExpression<Element>;

const DEEPEST_NESTING = 400;

export class Element implements TreeNode {
  readonly tree: Tree;
  /** Its local name if it is in the XSLT namespace, "function" for `func:function` too, and otherwise "". */
  readonly xsl: string;
  readonly children: Element[] = [];
  readonly sites: ElementSite[] = [];
  /** The top-level element that it is, or is in. */
  readonly top: Element;

  constructor(
    readonly module: Module,
    readonly node: number,
    readonly parent: Element | undefined,
  ) {
    this.tree = module.tree;
    this.xsl = this.tree.name(node).expanded === EXSLT_FUNCTION ? "function" : instructionName(this.tree, node);
    this.top = parent === undefined || (parent.parent === undefined && parent.xsl !== "") ? this : parent.top;
  }

  get qname(): string {
    return this.tree.name(this.node).qname;
  }

  /** The `name` attribute, expanded. */
  get name(): string | undefined {
    const name = this.attribute("name");
    return name === undefined ? undefined : expandQName(name, this);
  }

  get isBinding(): boolean {
    return this.xsl === "variable" || this.xsl === "param";
  }

  get parameters(): Element[] {
    return this.children.filter(({ xsl }) => xsl === "param");
  }

  get hasText(): boolean {
    const { tree } = this;
    return tree.children(this.node).some((child) => tree.kinds[child] === TEXT && !isWhiteSpace(tree.value(child)));
  }

  attribute(name: string): string | undefined {
    return this.tree.attributeValue(this.node, name);
  }

  /** An attribute such as `version`, which a literal result element spells `xsl:version`. */
  standardAttribute(name: string): string | undefined {
    return this.attribute(this.xsl === "" ? `{${XSLT_NAMESPACE}}${name}` : name);
  }

  inherited(name: string): string | undefined {
    return (this.xsl === "output" ? undefined : this.standardAttribute(name)) ?? this.parent?.inherited(name);
  }

  ancestorsAndSelf(): Element[] {
    return [this, ...(this.parent?.ancestorsAndSelf() ?? [])];
  }

  descendantsAndSelf(): Element[] {
    return [this, ...this.children.flatMap((child) => child.descendantsAndSelf())];
  }

  /** The local variables and parameters that its attributes can see, innermost first. With `node`, that a child can. */
  visibleLocals(node: number = this.node): Element[] {
    const holders = this.ancestorsAndSelf().filter((holder) => holder.parent !== undefined || holder.xsl === "");
    return holders.flatMap(({ children, tree }) =>
      children.filter((child) => child.isBinding && tree.ends[child.node] <= node).reverse(),
    );
  }
}

export class Module {
  readonly root: Element;
  /** In document order, without top-level data such as documentation and scripts. */
  readonly elements: Element[] = [];
  readonly sites: ElementSite[];
  readonly links: Link[] = [];

  constructor(readonly tree: Tree) {
    this.root = this.read(tree.documentElement(), undefined, 0);
    this.sites = this.elements.flatMap(({ sites }) => sites);
  }

  get name(): string {
    return this.tree.source.name;
  }

  get declarations(): Element[] {
    return this.root.xsl === "" ? [] : this.root.children;
  }

  private read(node: number, parent: Element | undefined, depth: number): Element {
    const { tree } = this;
    const element = new Element(this, node, parent);
    if (depth > DEEPEST_NESTING) {
      throw stylesheetError(`Elements nest more than ${DEEPEST_NESTING} deep. Split the template.`, element);
    }
    const isData = parent === undefined ? element.inherited("version") === undefined : element.top === element;
    if (isData && element.xsl === "") return element;
    this.elements.push(element);
    parent?.children.push(element);
    for (const attribute of tree.attributes(node)) readAttribute(element, attribute);
    for (const child of tree.children(node)) {
      if (tree.kinds[child] === ELEMENT) this.read(child, element, depth + 1);
      else if (tree.kinds[child] === TEXT && tree.value(child).includes("{") && isYes(element.inherited("expand-text")))
        readTemplate(element, child);
    }
    return element;
  }
}

export function isExtensionElement(element: Element): boolean {
  const { uri } = element.tree.name(element.node);
  const listsIt = (holder: Element): boolean =>
    tokensOf(holder.standardAttribute("extension-element-prefixes")).some(
      (prefix) => holder.tree.scope(holder.node).lookup(prefix === "#default" ? "" : prefix) === uri,
    );
  return element.xsl === "" && (uri === EXSLT_FUNCTIONS || element.ancestorsAndSelf().some(listsIt));
}

function readAttribute(element: Element, node: number): void {
  const { uri, local } = element.tree.name(node);
  const isOwn = uri === "" ? element.xsl !== "" : uri === XSLT_NAMESPACE;
  const isExpression = isOwn
    ? EXPRESSION_ATTRIBUTES.has(local)
    : (local === "select" || local === "test") && isExtensionElement(element);
  const isPattern = isOwn && PATTERN_ATTRIBUTES.has(local);
  if (isExpression || isPattern) element.sites.push(readSite(element, node, element.tree.value(node), 0, isPattern));
  else readTemplate(element, node);
}

function readTemplate(element: Element, node: number): void {
  const text = element.tree.value(node);
  const braces = /\{\{?/g;
  for (let found = braces.exec(text); found !== null; found = braces.exec(text)) {
    if (found[0] === "{{") continue;
    const start = braces.lastIndex;
    const { end } = findMentions(text, element.tree.scope(element.node), start);
    if (end === text.length) return;
    element.sites.push(readSite(element, node, text.slice(start, end), start, false));
    braces.lastIndex = end;
  }
}
