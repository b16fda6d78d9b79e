// A document that was loaded as XML stays one, whatever it is given to show. A page's CSS and scripts were written for an
// HTML document, so this file makes up for the differences that they commonly meet.

import { XHTML_NAMESPACE } from "../output/html-names.js";

function isPageElement(node: Node): node is Element {
  return node.ownerDocument === document && (node as Element).namespaceURI === XHTML_NAMESPACE;
}

/** Gives a property other accessors for the page's own elements. */
function override<Value>(
  prototype: object,
  name: string,
  get: (element: Element, usual: () => Value) => Value,
  set?: (element: Element, value: Value) => void,
): void {
  const usual = Object.getOwnPropertyDescriptor(prototype, name) as Required<PropertyDescriptor>;
  Object.defineProperty(prototype, name, {
    get(this: Node): Value {
      return isPageElement(this) ? get(this, () => usual.get.call(this)) : usual.get.call(this);
    },
    set:
      set &&
      function (this: Node, value: Value): void {
        if (isPageElement(this)) set(this, value);
        else usual.set.call(this, value);
      },
  });
}

function useHtmlParser(): void {
  const inert = document.implementation.createHTMLDocument();
  const parse = (context: Element | null, html: string): Node[] => {
    const holder = inert.createElement(context?.localName ?? "body");
    holder.innerHTML = html;
    return [...contentOf(holder).childNodes].map((node) => document.importNode(node, true));
  };
  const contentOf = (element: Element): ParentNode =>
    element instanceof HTMLTemplateElement ? element.content : element;
  override<string>(
    Element.prototype,
    "innerHTML",
    (element) => inert.importNode(element, true).innerHTML,
    (element, html) => contentOf(element).replaceChildren(...parse(element, html)),
  );
  override<string>(
    Element.prototype,
    "outerHTML",
    (element) => inert.importNode(element, true).outerHTML,
    (element, html) => element.replaceWith(...parse(element.parentElement, html)),
  );
  const { insertAdjacentHTML } = Element.prototype;
  const places = { beforebegin: "before", afterbegin: "prepend", beforeend: "append", afterend: "after" } as const;
  Element.prototype.insertAdjacentHTML = function (this: Element, position: InsertPosition, html: string): void {
    const method = places[position.toLowerCase() as InsertPosition];
    if (method === undefined || !isPageElement(this)) insertAdjacentHTML.call(this, position, html);
    else this[method](...parse(method.endsWith("pend") ? this : this.parentElement, html));
  };
}

function ignoreCaseOfNames(): void {
  override<string>(Element.prototype, "tagName", (_, usual) => usual().toUpperCase());
  override<string>(Node.prototype, "nodeName", (_, usual) => usual().toUpperCase());
  for (const prototype of [Document.prototype, Element.prototype]) {
    const { getElementsByTagName } = prototype;
    prototype.getElementsByTagName = function (this: Node, name: string): HTMLCollectionOf<Element> {
      return getElementsByTagName.call(this, this === document || isPageElement(this) ? name.toLowerCase() : name);
    } as typeof getElementsByTagName;
  }
}

/** A result in XHTML needs only `createElement`. */
export function actAsHtml(isHtml: boolean): void {
  document.createElement = (name: string): HTMLElement => document.createElementNS(XHTML_NAMESPACE, name.toLowerCase());
  if (!isHtml) return;
  useHtmlParser();
  ignoreCaseOfNames();
}

function isSelector(text: string): boolean {
  try {
    document.createDocumentFragment().querySelector(text);
    return true;
  } catch {
    return false;
  }
}

/** The browser's parser tells a name from a class or a string: only a name takes a namespace, and a string takes anything. */
function withHtmlNamesLowered(selector: string): string {
  return selector.replace(/[\w-]+/g, (word, at: number) => {
    if (!/^[a-z][a-z\d]*$/i.test(word) || document.createElement(word) instanceof HTMLUnknownElement) return word;
    const takes = (text: string): boolean => isSelector(selector.slice(0, at) + text + selector.slice(at));
    return takes("*|") && !takes("%") ? word.toLowerCase() : word;
  });
}

/** In XML, `TD` selects no `td`. */
export function foldSelectors(): void {
  const fold = (holder: CSSStyleSheet | CSSRule | null): void => {
    if (holder instanceof CSSStyleRule && holder.selectorText !== holder.selectorText.toLowerCase())
      holder.selectorText = withHtmlNamesLowered(holder.selectorText);
    try {
      if (holder instanceof CSSImportRule) fold(holder.styleSheet);
      else if (holder !== null && "cssRules" in holder) for (const rule of holder.cssRules) fold(rule);
    } catch {
      // The rules of another origin's sheet cannot be read.
    }
  };
  for (const sheet of document.styleSheets) fold(sheet);
}
