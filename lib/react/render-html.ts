// Brings a result's HTML into a React page. scan-html.ts outlines regular HTML quickly, parse-html.ts takes all the
// rest, and this file makes React elements of the outline. page/ first prepares a result that has CSS or scripts.
// inline-xml.ts goes the other way, from JSX to XML.
import { createElement, type ElementType, type ReactElement, type ReactNode, Suspense } from "react";
import { atOnce, givingWay, type Steps } from "../base/pacer.js";
import { andThen, type MaybePromise } from "../base/pending.js";
import type { Budget } from "../xml/budget.js";
import { attributeProps } from "./attribute-props.js";
import { encodeLateAttributes, LATE_ATTRIBUTES, lateAttributesScript } from "./late-attributes.js";
import {
  names,
  type ResultElement,
  type ResultNode,
  SKIPS_FIRST_NEWLINE,
  TABLE_PARTS,
  TEXT_ELEMENTS,
  VOID_ELEMENTS,
} from "./result-nodes.js";
import { scanHtml } from "./scan-html.js";

/** Element name to the component that renders it. */
export type Components = Readonly<Record<string, ElementType | undefined>>;

const TAG_NAME_FOR_REACT = /^[a-zA-Z][\w:.-]*$/;
const TAKES_NO_TEXT: ReadonlySet<string> = names("colgroup table tbody tfoot thead tr");

/**
 * Turns HTML into React nodes with no wrapper. Only the top-level nodes, the mapped elements and their ancestors
 * become React elements; the rest stays inner HTML, which React handles many times faster.
 */
export function renderHtml(html: string, components: Components = {}, budget?: Budget): MaybePromise<ReactNode> {
  return andThen(outlineHtml(html, mappedNames(components), budget), (nodes) => renderNodes(nodes, components));
}

export function mappedNames(components: Components): string[] {
  return Object.keys(components).filter((key) => components[key] !== undefined);
}

export function outlineHtml(html: string, keys: readonly string[], budget?: Budget): MaybePromise<ResultNode[]> {
  const run = <T>(steps: Steps<T>): MaybePromise<T> => (budget ? givingWay(steps, budget.deadline) : atOnce(steps));
  return andThen(
    run(scanHtml(html, new Set(keys.map((key) => key.toLowerCase())))),
    (nodes) => nodes ?? import("./parse-html.js").then(({ parseHtml }) => run(parseHtml(html, keys, budget))),
  );
}

export function renderNodes(nodes: readonly ResultNode[], components: Components, nonce?: string): ReactNode {
  const renderer = new Renderer(components);
  const children = renderer.children(nodes);
  return renderer.hasLateAttributes ? [...children, lateAttributesScript(nonce)] : children;
}

class Renderer {
  hasLateAttributes: boolean = false;

  constructor(private readonly components: Components) {}

  children(nodes: readonly ResultNode[], parentName: string = ""): ReactNode[] {
    // React refuses even white space between the parts of a table.
    const isInTable =
      TAKES_NO_TEXT.has(parentName) || nodes.some((node) => typeof node !== "string" && TABLE_PARTS.has(node.name));
    return nodes
      .filter((node) => !declaresCharset(node))
      .filter((node) => !isInTable || typeof node !== "string" || /[^ \t\n\r\f]/.test(node))
      .map((node, index): ReactNode => (typeof node === "string" ? node : this.element(node, index)));
  }

  private element(element: ResultElement, index: number): ReactElement {
    const { props, late } = attributeProps(element);
    props.key = index;
    if (late.length > 0) {
      this.hasLateAttributes = true;
      props[LATE_ATTRIBUTES] = encodeLateAttributes(late);
      // React cannot remove attributes that it never set, so other ones need a new element.
      props.key = `${index}${props[LATE_ATTRIBUTES]}`;
      props.suppressHydrationWarning = true;
    }
    Object.assign(props, this.content(element));
    // In a browser, an outline may stay in view after its component is taken away.
    const component = element.component === undefined ? undefined : this.components[element.component];
    if (component !== undefined) return createElement(component, props);
    if (element.name === "title" && !element.isSvg) return mountedLast(createElement("title", props));
    return createElement(TAG_NAME_FOR_REACT.test(element.name) ? element.name : "span", props);
  }

  private content(element: ResultElement): Record<string, unknown> {
    const { name, content, component } = element;
    if (content.length === 0 || VOID_ELEMENTS.has(name) || name === "menuitem") return {};
    if (typeof content === "string") {
      // A script may change its surroundings before React compares them, and a browser hides a nonce.
      const mayChange = content.includes("<script") || content.includes("<SCRIPT") || content.includes(" nonce=");
      return { dangerouslySetInnerHTML: { __html: content }, ...(mayChange && { suppressHydrationWarning: true }) };
    }
    if (name === "textarea") return { defaultValue: textOf(element) };
    if (TEXT_ELEMENTS.has(name) && component === undefined) return { children: textOf(element) };
    const children = this.children(name === "select" ? content.map(unselected) : content, name);
    // React protects a first line break only in a lone string. A boundary puts a comment before it, which does too.
    if (SKIPS_FIRST_NEWLINE.has(name) && children.length > 1 && String(children[0]).startsWith("\n")) {
      children[0] = createElement(Suspense, { key: "first" }, children[0]);
    }
    return { children: children.length === 1 ? children[0] : children, ...(name === "select" && selection(element)) };
  }
}

/**
 * Of two titles, the one that React mounts last wins. Next's own is behind one Suspense boundary, and React hydrates
 * boundaries a level at a time.
 */
function mountedLast(title: ReactElement): ReactElement {
  return createElement(Suspense, { key: title.key }, createElement(Suspense, null, title));
}

/** The page has its own encoding, whatever the stylesheet says. */
function declaresCharset(node: ResultNode): boolean {
  if (typeof node === "string" || node.name !== "meta") return false;
  return (
    attributeOf(node, "charset") !== undefined || attributeOf(node, "http-equiv")?.toLowerCase() === "content-type"
  );
}

function attributeOf({ attributes }: ResultElement, name: string): string | undefined {
  return attributes.find(([candidate]) => candidate.toLowerCase() === name)?.[1];
}

function textOf(node: ResultNode): string {
  if (typeof node === "string") return node;
  return typeof node.content === "string" ? node.content.replace(/<[^>]*>?/g, "") : node.content.map(textOf).join("");
}

function selectedValues(node: ResultNode): string[] {
  if (typeof node === "string") return [];
  if (node.name !== "option") return typeof node.content === "string" ? [] : node.content.flatMap(selectedValues);
  return attributeOf(node, "selected") === undefined ? [] : [attributeOf(node, "value") ?? textOf(node)];
}

/** React takes the selection from the `select`, not from its options. */
function selection(select: ResultElement): { defaultValue?: string | string[] } {
  const values = selectedValues(select);
  if (values.length === 0) return {};
  return { defaultValue: attributeOf(select, "multiple") === undefined ? values.at(-1) : values };
}

function unselected(node: ResultNode): ResultNode {
  if (typeof node === "string") return node;
  const { attributes, content } = node;
  return {
    ...node,
    attributes: attributes.filter(([name]) => name.toLowerCase() !== "selected"),
    content: typeof content === "string" ? content : content.map(unselected),
  };
}
