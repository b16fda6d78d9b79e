// A browser cannot break a frame across sheets of paper, nor learn how tall its page is at the paper's width. So while
// the outer page is printed, a copy of the frame's page stands in its place, in a shadow tree that keeps their CSS apart.

import type { Marks } from "./marks.js";

export interface PrintTools {
  readonly marks: Marks;
  readonly inertCopyOf: typeof inertCopyOf;
  readonly rulesOf: typeof rulesOf;
}

/**
 * A copy that runs nothing and opens nothing, whatever the node holds: a sandbox may be all that held the original back.
 * It is built node by node, so no markup is parsed a second time.
 */
export function inertCopyOf(node: Node, tools: PrintTools): Node {
  if (node.nodeType !== Node.ELEMENT_NODE) return new Text(node.nodeType === Node.TEXT_NODE ? (node as Text).data : "");
  // A form's controls can hide its properties behind their own names.
  const read = <Value>(name: string): Value => Reflect.get(Element.prototype, name, node);
  const [name, namespace] = [read<string>("localName"), read<string>("namespaceURI")];
  const isActive =
    /^(?:script|i?frame|fencedframe|object|embed|meta|base|link|style|title|audio|video|animate.*|set)$/i;
  const isKnown = /^[a-z][a-z\d]*$/i.test(name) && !isActive.test(name);
  const copy = document.createElementNS(namespace, isKnown ? name : "span") as HTMLElement;
  for (const attribute of read<NamedNodeMap>("attributes")) {
    const isLink = /href$/i.test(attribute.name) && !/^(?:https?:|mailto:|data:image\/|[^:]*$)/i.test(attribute.value);
    if (attribute.name === "style" || attribute.name === `${tools.marks.lifted}style`)
      copy.style.cssText = attribute.value;
    else if (!isLink && !/^(?:on|autofocus$|loading$|xml-transform)/i.test(attribute.name)) {
      copy.setAttributeNode(document.importNode(attribute));
    }
  }
  if (isActive.test(name)) {
    copy.style.cssText = "display:none!important";
    return copy;
  }
  // A `noscript` holds its markup as text where scripts run.
  if (name === "noscript" && read<number>("childElementCount") === 0) return copy;
  const children = [...read<NodeList>("childNodes")].map((child) => tools.inertCopyOf(child, tools));
  const fragment = new DocumentFragment();
  for (const child of children) fragment.append(child);
  copy.append(fragment);
  if (name === "img" && (node as HTMLImageElement).currentSrc) {
    copy.removeAttribute("srcset");
    copy.setAttribute("src", (node as HTMLImageElement).currentSrc);
  } else if (copy instanceof HTMLCanvasElement && copy.width * copy.height > 0) {
    copy.getContext("2d")?.drawImage(node as HTMLCanvasElement, 0, 0);
  } else if (/^(?:input|textarea|select)$/.test(name) && (node as HTMLInputElement).type !== "file") {
    Object.assign(copy, { value: (node as HTMLInputElement).value, checked: (node as HTMLInputElement).checked });
  }
  return copy;
}

/** A sheet's rules as text, with its imports. `unread` hears of each sheet that another host keeps to itself. */
export function rulesOf(
  sheet: CSSStyleSheet,
  base: string,
  unread: (href: string) => void,
  tools: PrintTools,
): string[] {
  let rules: CSSRule[] = [];
  try {
    rules = sheet.disabled ? [] : [...sheet.cssRules];
  } catch {
    if (sheet.href) unread(sheet.href);
  }
  const absolute = (_: string, url: string): string =>
    `url("${url.startsWith("#") || !URL.canParse(url, base) ? url : new URL(url, sheet.href ?? base)}")`;
  const texts = rules.flatMap((rule): string[] => {
    const { styleSheet, layerName } = rule as CSSImportRule;
    if (styleSheet === undefined) return [rule.cssText.replace(/url\("([^"\\]*)"\)/g, absolute)];
    const imported = styleSheet ? tools.rulesOf(styleSheet, base, unread, tools) : [];
    return layerName === null ? imported : [`@layer ${layerName}{${imported.join("")}}`];
  });
  return sheet.media.length === 0 ? texts : texts.map((text) => `@media ${sheet.media.mediaText}{${text}}`);
}

export interface PrintCopy {
  /** Loads ahead the sheets of other hosts, since printing does not wait. */
  prepare(page: Document): void;
  /** For when the frame has gone. */
  remove(): void;
  /** Puts a copy of the page in the frame's place. Gives the way back. */
  show(page: Document): () => void;
}

export function printCopyFor(frame: HTMLIFrameElement, tools: PrintTools): PrintCopy {
  const host = document.createElement("xml-transform-print");
  const shadow = host.attachShadow({ mode: "closed" });
  const sheetOf = (css: string): CSSStyleSheet => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    return sheet;
  };
  const hrefs = new Set<string>();
  const rulesIn = (page: Document): string[] =>
    [...page.styleSheets].flatMap((sheet) => tools.rulesOf(sheet, page.baseURI, link, tools));

  function link(href: string): void {
    if (hrefs.has(href)) return;
    hrefs.add(href);
    const { referrerPolicy } = frame;
    shadow.append(Object.assign(document.createElement("link"), { rel: "stylesheet", referrerPolicy, href }));
    // A link keeps its sheet only as long as it stays where it is.
    if (!host.isConnected) frame.before(host);
  }

  function show(page: Document): () => void {
    const view = page.defaultView as Window;
    const remPx = Number.parseFloat(view.getComputedStyle(page.documentElement).fontSize) || 16;
    // In a shadow tree, `:root` matches nothing and `rem` is the outer page's. Strings and conditions stay as they are.
    const adapt = (css: string): string =>
      css.replace(/"(?:[^"\\]|\\.)*"|@media[^{]*|:root\b|(?<![\w.-])-?[\d.]+rem\b/g, (found) =>
        found === ":root"
          ? ":where(html):not(:root)"
          : /^[-\d.]/.test(found)
            ? `${Number.parseFloat(found) * remPx}px`
            : found,
      );
    const rules = rulesIn(page).map(adapt);
    const quirks =
      "@layer{table{font-size:medium;font-weight:normal;font-style:normal;line-height:normal;text-align:start}}";
    const own = ":host{all:initial;display:block}@layer{html,body{overflow:visible!important}body{margin:8px}}";
    shadow.adoptedStyleSheets = [own + (page.compatMode === "BackCompat" ? quirks : ""), rules.join("\n")].map(sheetOf);
    // These count only in a document's own sheets.
    const forDocument = (list: CSSRuleList): string[] =>
      [...list].map((rule): string => {
        if (rule instanceof CSSMediaRule) return `@media ${rule.conditionText}{${forDocument(rule.cssRules).join("")}}`;
        return rule instanceof CSSPageRule || rule instanceof CSSFontFaceRule ? rule.cssText : "";
      });
    const outer = sheetOf(forDocument(shadow.adoptedStyleSheets[1].cssRules).join(""));
    const copy = shadow.appendChild(tools.inertCopyOf(page.documentElement, tools)) as HTMLElement;
    copy.style.setProperty("font-size", `${remPx}px`, "important");
    // The layout may hide the frame on paper by its class.
    host.className = frame.className;
    host.style.cssText =
      "position:relative!important;height:auto!important;max-height:none!important;overflow:visible!important";
    if (!host.isConnected) frame.before(host);
    const display = frame.style.getPropertyValue("display");
    frame.style.setProperty("display", "none", "important");
    document.adoptedStyleSheets = [outer, ...document.adoptedStyleSheets];
    return (): void => {
      document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== outer);
      frame.style.setProperty("display", display);
      copy.remove();
      host.style.cssText = "display:none!important";
      if (hrefs.size === 0) host.remove();
    };
  }

  host.style.cssText = "display:none!important";
  return { prepare: (page) => void rulesIn(page), show, remove: () => host.remove() };
}
