import { html, parse, parseFragment, type DefaultTreeAdapterTypes as Tree } from "parse5";
import { attributeProps } from "../../../react/attribute-props.js";
import { type Attribute, names } from "../../../react/result-nodes.js";
import { jsxAttribute, jsxProp, objectLiteral, quoted } from "../generated-code.js";
import { codeOfParts, type Holes, type Part } from "./holes.js";
import { element, isSpace, type JsxElement, type JsxNode, nodesWithin } from "./nodes.js";
import { isTypedElement, isTypedProp, NUMBER_PROPS } from "./typed-props.js";

export interface HtmlDocument {
  /** The `html` and `body` elements, without children. */
  readonly html: JsxElement;
  readonly body: JsxElement;
  /** Code for the attributes of both, where the app has those elements already. */
  readonly bodyAttributes: readonly string[];
  readonly head: readonly JsxNode[];
  readonly content: readonly JsxNode[];
  readonly hasFrames: boolean;
}

const URL_ATTRIBUTES = names("href src action background poster data formaction");
const HEAD_ELEMENTS = names("link meta style base");
/** React allows no text in these. */
const WITHOUT_TEXT = names("table tbody thead tfoot tr colgroup select optgroup");
const DEEPEST_NESTING = 200;

const isElement = (node: Tree.Node): node is Tree.Element => "tagName" in node;
const attributeOf = ({ attrs }: Tree.Element, name: string): string | undefined =>
  attrs.find((each) => each.name === name)?.value;
const textOf = (node: Tree.Node): string =>
  "value" in node ? node.value : isElement(node) ? node.childNodes.map(textOf).join("") : "";
const mayBeBlock = (node: JsxNode): boolean =>
  node.is === "slot" || (node.is === "element" && /^(?!LegacyTag$|PageScript$)[A-Z]/.test(node.name));

function optionsOf(node: Tree.Element): Tree.Element[] {
  return node.childNodes
    .filter(isElement)
    .flatMap((child) => (child.tagName === "option" ? [child] : optionsOf(child)));
}

/** Next writes the first two itself, and the rest were notes of Visual Studio's designer. */
function isNeedless(meta: Tree.Element): boolean {
  const key = attributeOf(meta, "name") ?? attributeOf(meta, "http-equiv") ?? "";
  return attributeOf(meta, "charset") !== undefined || /^(?:content-type|vs_\w+|code_language)$/i.test(key);
}

/** Converts the HTML of one file, in which `holes` has marked what the server made. */
export class HtmlConverter {
  /** The content of the last `title` element, which becomes metadata. */
  title: Part[] | undefined = undefined;
  private depth: number = 0;
  private isVerbatim: boolean = false;

  constructor(
    private readonly holes: Holes,
    private readonly rewriteUrl: (url: string) => string,
  ) {}

  fragment(text: string): JsxNode[] {
    return this.children(parseFragment(text, { scriptingEnabled: false }));
  }

  document(text: string): HtmlDocument {
    const { childNodes } = parse(text, { scriptingEnabled: false });
    const root = childNodes.find(isElement) as Tree.Element;
    const [head, body] = root.childNodes.filter(isElement);
    // The browser would have moved into the body whatever of these shows.
    const outside = (nodes: readonly Tree.ChildNode[]): JsxNode[] =>
      nodes.filter((node) => !isElement(node)).flatMap((node) => this.node(node));
    const all = [
      ...childNodes.slice(0, childNodes.indexOf(root)),
      ...root.childNodes.slice(0, root.childNodes.indexOf(body)),
    ];
    const after = [
      ...root.childNodes.slice(root.childNodes.indexOf(body)),
      ...childNodes.slice(childNodes.indexOf(root)),
    ];
    const inHead = head.childNodes.map((node) => ({
      nodes: this.node(node),
      stays: isElement(node) && HEAD_ELEMENTS.has(node.tagName),
    }));
    const staysInHead = ({ nodes, stays }: (typeof inHead)[number]): boolean =>
      stays ||
      nodes.every(
        (node) => node.is === "comment" || isSpace(node) || (node.is === "element" && HEAD_ELEMENTS.has(node.name)),
      );
    const comments: JsxNode[] = [];
    const onLoad = attributeOf(body, "onload");
    const start =
      onLoad && this.holes.textParts(`addEventListener("load", function () { ${onLoad} });`, comments, true);
    const [rootAttributes, bodyAttributes] = [root, body].map((each) =>
      this.attributesOf(each).filter(([name]) => name !== "onload"),
    );
    return {
      html: this.tag("html", rootAttributes, [], comments),
      body: this.tag("body", bodyAttributes, [], comments),
      bodyAttributes: this.plainProps(bodyAttributes, []),
      head: inHead.filter(staysInHead).flatMap(({ nodes }) => nodes.filter((node) => !isSpace(node))),
      content: [
        ...comments,
        ...outside(all),
        ...inHead.filter((each) => !staysInHead(each)).flatMap(({ nodes }) => nodes),
        ...this.children(body),
        ...outside(after),
        ...(start ? [element("PageScript", [], [{ is: "expression", code: codeOfParts(start) }])] : []),
      ],
      hasFrames: body.tagName === "frameset",
    };
  }

  private children(parent: Tree.ParentNode): JsxNode[] {
    return ("content" in parent ? parent.content : parent).childNodes.flatMap((node) => this.node(node));
  }

  private node(node: Tree.ChildNode): JsxNode[] {
    if (isElement(node)) {
      const wasVerbatim = this.isVerbatim;
      this.isVerbatim ||= node.tagName === "pre";
      // Tags that are never closed nest ever deeper, and browsers too stop following them.
      const nodes = ++this.depth > DEEPEST_NESTING ? this.flattened(node) : this.element(node);
      [this.depth, this.isVerbatim] = [this.depth - 1, wasVerbatim];
      return nodes;
    }
    if ("value" in node)
      return this.holes.split(node.value).flatMap((part): readonly JsxNode[] => {
        if (typeof part !== "string") return part.nodes;
        return [this.isVerbatim ? { is: "expression", code: codeOfParts([part]) } : { is: "text", text: part }];
      });
    if (!("data" in node)) return [];
    const hole = this.holes.inComment(node.data);
    if (hole !== undefined) return [...hole.nodes];
    const parts = this.holes.split(node.data);
    const text = parts
      .map((part) => (typeof part === "string" ? part : part.source))
      .join("")
      .trim();
    const todos = parts.flatMap((part) =>
      typeof part === "string" ? [] : part.nodes.filter(({ is }) => is === "comment"),
    );
    return text === "" ? [] : [{ is: "comment", text }, ...todos];
  }

  private flattened(top: Tree.Element): JsxNode[] {
    const nodes: JsxNode[] = [];
    for (const pending: Tree.ChildNode[] = [top]; pending.length > 0; ) {
      const node = pending.pop() as Tree.ChildNode;
      if (isElement(node) && !/^(?:script|style)$/.test(node.tagName)) pending.push(...node.childNodes.toReversed());
      else nodes.push(...(isElement(node) ? this.element(node) : this.node(node)));
    }
    return nodes;
  }

  private attributesOf(node: Tree.Element): Attribute[] {
    const isHtml = node.namespaceURI === html.NS.HTML;
    return node.attrs
      .filter(({ name }) => !(isHtml && /^(?:xmlns(?::|$)|xml:lang$|ms_positioning$)/.test(name)))
      .map(({ prefix, name, value }) => [
        prefix ? `${prefix}:${name}` : name,
        URL_ATTRIBUTES.has(name) ? this.rewriteUrl(value) : value,
      ]);
  }

  private element(node: Tree.Element): JsxNode[] {
    const { tagName: name } = node;
    const isSvg = node.namespaceURI === html.NS.SVG;
    const comments: JsxNode[] = [];
    const attributes = this.attributesOf(node).filter(([key]) => name !== "option" || key !== "selected");
    if (name === "title" && !isSvg) {
      this.title = this.holes.split(textOf(node));
      return this.title.flatMap((part) =>
        typeof part === "string" ? [] : part.nodes.filter(({ is }) => is === "comment"),
      );
    }
    if (name === "meta" && isNeedless(node)) return [];
    const holdsText = /^(?:script|style|textarea)$/.test(name);
    const code = holdsText ? codeOfParts(this.holes.textParts(textOf(node), comments, name !== "textarea")) : '""';
    const text: JsxNode[] = holdsText && textOf(node).trim() !== "" ? [{ is: "expression", code }] : [];
    if (name === "script") {
      const props = this.plainProps(
        attributes.filter(([key, value]) => !/^(?:type|language)$/.test(key) || !/javascript/i.test(value)),
        comments,
      );
      return [...comments, element("PageScript", props, text)];
    }
    const chosen =
      name === "select"
        ? optionsOf(node).findLast((option) => attributeOf(option, "selected") !== undefined)
        : undefined;
    const first = chosen && quoted(attributeOf(chosen, "value") ?? textOf(chosen).trim());
    const initial =
      name === "textarea" && text.length > 0
        ? code
        : attributeOf(node, "multiple") === undefined
          ? first
          : first && `[${first}]`;
    let children = name === "style" ? text : holdsText ? [] : this.children(node);
    if (WITHOUT_TEXT.has(name))
      children = children.filter(
        (child) => !isSpace(child) && !(child.is === "expression" && /^["`]\s*["`]$/.test(child.code)),
      );
    // React writes no comment, so a line break may come first, where a browser would skip it.
    const opening = name === "pre" ? children.find(({ is }) => is !== "comment") : undefined;
    if (opening?.is === "expression" && opening.code.startsWith("`\n"))
      children = children.flatMap((child): JsxNode[] =>
        child === opening ? [element("br"), { ...opening, code: `\`${opening.code.slice(2)}` }] : [child],
      );
    // A browser makes a `tbody` around rows, and ends a `p` at the first block. React must be given the same tree.
    if (name === "table")
      children = children.map((child) => (mayBeBlock(child) ? element("tbody", [], [child]) : child));
    const shown = name === "p" && nodesWithin(children).some(mayBeBlock) ? "div" : name;
    const made = this.tag(shown, attributes, children, comments, isSvg);
    return [
      ...comments,
      initial === undefined ? made : { ...made, props: [...made.props, jsxProp("defaultValue", initial)] },
    ];
  }

  private prop(name: string, value: string, comments: JsxNode[], isCode: boolean): string {
    const parts = this.holes.textParts(value, comments, isCode);
    return parts.every((part) => typeof part === "string")
      ? jsxAttribute(name, parts.join(""))
      : `${name}={${codeOfParts(parts)}}`;
  }

  /** For a component of ours that takes attributes under their names in HTML. */
  private plainProps(attributes: readonly Attribute[], comments: JsxNode[]): string[] {
    return attributes.flatMap(([name, value]) => {
      this.holes.textParts(name, comments, true);
      const isProp = /^[a-z][\w-]*$/.test(name) && !/^(?:key|ref|children)$/.test(name);
      return isProp ? [this.prop(name, value, comments, !/^(?:id|class)$/.test(name))] : [];
    });
  }

  private tag(
    name: string,
    attributes: readonly Attribute[],
    children: JsxNode[],
    comments: JsxNode[],
    isSvg: boolean = false,
  ): JsxElement {
    const hasHoles = (text: string): boolean => this.holes.split(text).some((part) => typeof part !== "string");
    const named = attributes.filter(([key]) => !hasHoles(key));
    for (const part of [name, ...attributes.map(([key]) => key)].flatMap((text) => this.holes.split(text)))
      if (typeof part !== "string")
        comments.push(...(part.nodes.every(({ is }) => is === "comment") ? part.nodes : [part.refuse()]));
    const shown = /^[a-z][\w:.-]*$/i.test(name) ? name : "span";
    const isOpenStyle = ([key, value]: Attribute): boolean => key === "style" && hasHoles(value);
    const { props, late } = attributeProps({
      name: shown,
      isSvg,
      attributes: named.filter((each) => !isOpenStyle(each)),
      content: "",
    });
    const lateOnes = [...late, ...named.filter(isOpenStyle)].filter(
      ([key, value]) => /^[a-z][\w:.-]*$/i.test(key) && value !== "",
    );
    const entries = Object.entries(props).filter(
      ([key, value]) => key !== "style" || Object.keys(value as object).length > 0,
    );
    const isProp = ([key]: [string, unknown]): boolean =>
      /^[a-z][\w-]*$/i.test(key) && key !== "as" && key !== "attributes";
    for (const [key, value] of entries.filter((entry) => !isProp(entry))) lateOnes.push([key, String(value)]);
    const written = entries.filter(isProp).map(([key, value]) => {
      if (typeof value !== "string")
        return value === true
          ? key
          : `${key}={${objectLiteral(Object.entries(value as object).map(([style, text]) => [style, quoted(text.replace(/\s*!\s*important/i, ""))]))}}`;
      return NUMBER_PROPS.has(key) && /^-?\d{1,9}$/.test(value)
        ? `${key}={${Number(value)}}`
        : this.prop(key, value, comments, key === "srcDoc");
    });
    if (
      lateOnes.length === 0 &&
      isTypedElement(shown) &&
      entries.every(([key, value]) => isTypedProp(shown, key, value))
    )
      return element(shown, written, children);
    const pairs = lateOnes.map(([key, value]): [string, string] => [
      key,
      codeOfParts(this.holes.textParts(value, comments, true)),
    ]);
    return {
      ...element(
        "LegacyTag",
        [jsxAttribute("as", shown), ...written, ...(pairs.length > 0 ? [`attributes={${objectLiteral(pairs)}}`] : [])],
        children,
      ),
      tag: shown,
    };
  }
}
