import type { Marks } from "./marks.js";

export type View = Window & typeof globalThis;

export interface FrameTools {
  readonly marks: Marks;
  readonly heightOf: typeof heightOf;
  readonly tendPage: typeof tendPage;
}

/**
 * How tall a page is, whatever the height of its window. A browser reports no less than the window's height, so the
 * page is pushed down by that much while it is measured.
 */
export function heightOf(view: Window): number {
  const { document: page, innerHeight } = view;
  // No policy refuses such a sheet, and what is important in a layer outweighs what is in none.
  const measuring = new (view as View).CSSStyleSheet();
  const unstretched = "height:fit-content;min-height:0;transition:none;";
  const pushedDown = `position:relative;top:${innerHeight}px;overflow-y:hidden;`;
  measuring.replaceSync(`@layer{:root,:root>body{${unstretched}}:root{${pushedDown}}}`.replaceAll(";", "!important;"));
  const sheets = [...page.adoptedStyleSheets];
  page.adoptedStyleSheets = [...sheets, measuring];
  const scroller = page.scrollingElement;
  const { height } = page.documentElement.getBoundingClientRect();
  const content = Math.max(Math.ceil(height), (scroller?.scrollHeight ?? 0) - innerHeight);
  const scrollBar = scroller ? innerHeight - scroller.clientHeight : 0;
  page.adoptedStyleSheets = sheets;
  return content + scrollBar;
}

/** Reports the height of a framed page as it changes, and makes its links work. Gives a way to ask again. */
export function tendPage(view: View, report: (height: number) => void, { heightOf }: FrameTools): () => void {
  const page = view.document;
  const noScrollBar = new view.CSSStyleSheet();
  noScrollBar.replaceSync("@media screen{html{overflow-y:hidden!important}}");
  page.adoptedStyleSheets = [...page.adoptedStyleSheets, noScrollBar];
  let last = { width: 0, window: 0, content: 0 };
  // A page that is sized by `100vh` grows as its frame does. After three such steps, the excess is left over.
  let steps = 0;
  let excess = 0;
  let timer: number | undefined;

  function measure(): void {
    timer = undefined;
    if (!page.body || view.innerWidth === 0) return;
    const now = { width: view.innerWidth, window: view.innerHeight, content: heightOf(view) };
    edits.takeRecords();
    sizes.observe(page.body);
    if (now.width !== last.width) excess = 0;
    if (steps > 2 && now.content === last.content) excess = Math.max(0, now.content - now.window);
    steps = now.width === last.width && now.window !== last.window && now.content > last.content ? steps + 1 : 0;
    last = now;
    // An animation also grows step by step, but goes on while the frame stands still.
    if (steps > 2) timer = window.setTimeout(measure, 200);
    else report(now.content - excess);
    const mostMargin = 64;
    noScrollBar.disabled = now.content - now.window > Math.min(excess, mostMargin) + 1;
  }

  const schedule = (): void => {
    if (timer === undefined) timer = window.setTimeout(measure);
  };
  const edits = new view.MutationObserver(schedule);
  const sizes = new view.ResizeObserver(schedule);
  edits.observe(page, { subtree: true, childList: true, attributes: true, characterData: true });
  sizes.observe(page.documentElement);
  view.addEventListener("resize", schedule);
  for (const type of ["load", "transitionend", "animationend"]) page.addEventListener(type, schedule, true);
  page.fonts.addEventListener("loadingdone", schedule);

  view.addEventListener("click", (event): void => {
    const link = (event.target as Element).closest?.("a[href],area[href]");
    const href = link?.getAttribute("href")?.trim();
    if (!link || href === undefined || event.defaultPrevented || /^javascript:/i.test(href)) return;
    if (!href.startsWith("#")) {
      if (!link.getAttribute("target") && !page.querySelector("base[target]")) link.setAttribute("target", "_top");
      return;
    }
    // In `srcdoc`, `#id` starts from the outer page's URL, and would load that page into the frame.
    event.preventDefault();
    view.location.replace(page.URL.split("#")[0] + href);
    const target = page.querySelector(":target") ?? (/^#(?:top)?$/i.test(href) ? page.documentElement : null);
    target?.scrollIntoView();
  });
  schedule();
  return schedule;
}

/** Runs inside a frame whose sandbox keeps the outer page out. */
export function reportToParent(tools: FrameTools): void {
  const { marks, tendPage } = tools;
  const { nonce = "" } = document.currentScript ?? {};
  document.currentScript?.remove();
  let timer: number | undefined;
  let sent = "";
  // The outer page cannot ask when it is printed, since it would not hear the answer in time.
  const sendPage = (): void => {
    timer = undefined;
    // A copy in a document with no window loads nothing.
    const copy = document.implementation.createHTMLDocument().importNode(document.documentElement, true);
    for (const inert of copy.querySelectorAll("script,noscript")) inert.remove();
    for (const element of [copy, ...copy.querySelectorAll("*")]) {
      // A policy may refuse the attribute when it is parsed again.
      if (element.hasAttribute("style"))
        element.setAttribute(`${marks.lifted}style`, element.getAttribute("style") ?? "");
      for (const name of element.getAttributeNames()) if (/^(?:on|style$)/.test(name)) element.removeAttribute(name);
    }
    const html = `<!doctype html>${copy.outerHTML}`;
    if (html !== sent) parent.postMessage({ [marks.page]: html }, "*");
    sent = html;
  };
  const report = (height: number): void => {
    parent.postMessage({ [marks.frame]: height }, "*");
    if (timer === undefined) timer = window.setTimeout(sendPage, sent === "" ? 0 : 300);
  };
  const askAgain = tendPage(window, report, tools);
  window.addEventListener("message", ({ data }): void => {
    if (data !== marks.frame) return;
    sent = "";
    askAgain();
  });
  // Chromium does not follow a `javascript:` link in such a frame, and old pages use them as buttons.
  window.addEventListener("click", (event): void => {
    const href = (event.target as Element).closest?.("a[href],area[href]")?.getAttribute("href") ?? "";
    const code = /^\s*javascript:(.*)/is.exec(href)?.[1];
    if (code === undefined || event.defaultPrevented) return;
    event.preventDefault();
    const script = document.createElement("script");
    script.nonce = nonce;
    script.text = code.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent);
    document.head.appendChild(script).remove();
  });
}
