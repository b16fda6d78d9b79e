// Between the elements of the shown page and offsets in the result.
import { OFFSET_ATTRIBUTE, type Spot, type TextPoint } from "../protocol.js";
import { caretAt } from "./caret.js";

const MARKED = `[${OFFSET_ATTRIBUTE}]`;
const WRITTEN = "data-xml-transform-written";
const CHOSEN = "data-xml-transform-chosen";
/** Outlines and inset shadows move nothing. */
const MARKS_CSS = `
[${WRITTEN}] { outline: 2px dashed #d98a00 !important; outline-offset: -1px !important; box-shadow: inset 0 0 0 100vmax #f0a8202e !important }
[${CHOSEN}] { outline: 2px solid #14a38b !important; outline-offset: -1px !important; box-shadow: inset 0 0 0 100vmax #14a38b1f !important }`;

function offsetOf(element: Element): number {
  return Number(element.getAttribute(OFFSET_ATTRIBUTE));
}

export function addMarkStyles(view: Window & typeof globalThis): void {
  const sheet = new view.CSSStyleSheet();
  sheet.replaceSync(MARKS_CSS);
  view.document.adoptedStyleSheets.push(sheet);
}

/** The page, and with isolate="frame" the page in it. */
export function pagesIn(frame: HTMLIFrameElement | null): Document[] {
  const page = frame?.contentDocument;
  // A page in quirks mode is written into a blank frame, and keeps its address.
  if (!page || (page.URL === "about:blank" && page.readyState === "complete" && !page.body?.hasChildNodes())) return [];
  return [page, ...[...page.querySelectorAll<HTMLIFrameElement>("iframe[srcdoc]")].flatMap(pagesIn)];
}

function textPointIn(element: Element, node: Node, offset: number): TextPoint {
  let text = (node.nodeValue ?? "").slice(0, offset);
  let before = node.previousSibling;
  for (; before !== null && before.nodeType !== Node.ELEMENT_NODE; before = before.previousSibling)
    if (before.nodeType === Node.TEXT_NODE) text += before.nodeValue;
  const count = (characters: string): number => [...characters.replace(/\s/g, "")].length;
  const isAtEnd = count((node.nodeValue ?? "").slice(offset)) === 0;
  const sibling = before as Element | null;
  return {
    after: sibling?.parentNode === element && sibling.matches(MARKED) ? offsetOf(sibling) : undefined,
    skipped: Math.max(0, count(text) - Number(isAtEnd)),
  };
}

/** `textStart` is given for a page that shows the result as text. */
export function spotOf(event: Event, textStart: number | undefined): Spot | undefined {
  const target = event.target as Element;
  const { clientX, clientY } = event as Partial<MouseEvent>;
  const caret =
    clientX && clientY && target.ownerDocument ? caretAt(target.ownerDocument, clientX, clientY) : undefined;
  const isInText = caret?.node.nodeType === Node.TEXT_NODE;
  if (textStart !== undefined) return isInText ? { offset: textStart + caret.offset } : undefined;
  const element = target.closest?.(MARKED);
  if (!element) return undefined;
  const isOwnText = isInText && caret.node.parentNode === element;
  return { offset: offsetOf(element), text: isOwnText ? textPointIn(element, caret.node, caret.offset) : undefined };
}

function mark(page: Document, attribute: string, elements: Iterable<Element>): void {
  for (const element of page.querySelectorAll(`[${attribute}]`)) element.removeAttribute(attribute);
  for (const element of elements) element.setAttribute(attribute, "");
}

export function markChosen(page: Document, offset: number | undefined): void {
  mark(page, CHOSEN, page.querySelectorAll(`[${OFFSET_ATTRIBUTE}="${offset}"]`));
}

export function markWritten(page: Document, offsets: readonly number[]): void {
  const wanted = new Set(offsets);
  const candidates = offsets.length === 0 ? [] : [...page.querySelectorAll(MARKED)];
  const elements = candidates.filter((element) => wanted.has(offsetOf(element)));
  mark(page, WRITTEN, elements);
}

/** Shows the last element that starts by an offset. It scrolls the page alone, and not the preview around it. */
export function showOffset(pages: readonly Document[], offset: number): void {
  const [outer] = pages;
  const elements = pages.flatMap((page) => [...page.querySelectorAll(MARKED)]);
  const element = elements.findLast((other) => offsetOf(other) <= offset);
  const view = outer?.defaultView;
  if (!element || !view || element.getClientRects().length === 0) return;
  const inner = element.ownerDocument === outer ? null : element.ownerDocument.defaultView?.frameElement;
  const top = element.getBoundingClientRect().top + (inner?.getBoundingClientRect().top ?? 0);
  if (top < 0 || top > view.innerHeight - 24) view.scrollBy({ top: top - view.innerHeight / 3, behavior: "instant" });
}
