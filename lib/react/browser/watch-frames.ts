import type { FrameTools, View } from "./framed-page.js";
import type { NonceTools } from "./nonces.js";
import type { PrintCopy, PrintTools, printCopyFor } from "./print-frames.js";

interface OuterTools extends FrameTools, NonceTools, PrintTools {
  readonly printCopyFor: typeof printCopyFor;
}

/** What is kept for a frame as long as it is in the document. */
interface Watched {
  readonly printCopy: PrintCopy;
  /** For a page that cannot be looked into: a hidden frame with the same markup, which runs no script. */
  twin?: { readonly holder: Element; readonly page: Document };
  reported?: string;
  /** Only the latest twin counts. */
  loading?: Element;
}

/** Runs in the outer page, and gives each frame the height of its content, on the screen and on paper. */
export function watchFrames(tools: OuterTools): void {
  const { marks, heightOf, tendPage, pageNonce, printCopyFor } = tools;
  if (Reflect.has(window, Symbol.for(marks.frame))) return;
  Reflect.set(window, Symbol.for(marks.frame), true);
  const frames = (): HTMLIFrameElement[] => [...document.querySelectorAll<HTMLIFrameElement>(`iframe[${marks.frame}]`)];
  const watched = new Map<HTMLIFrameElement, Watched>();
  /** The `srcdoc` that each tended page came from. */
  const shown = new WeakMap<Document, string>();

  function fit(frame: HTMLIFrameElement, height: number): void {
    if (frame.hasAttribute(marks.ownHeight)) return;
    const borders = getComputedStyle(frame).boxSizing === "border-box" ? frame.offsetHeight - frame.clientHeight : 0;
    frame.style.height = `${height + borders}px`;
  }

  function loadTwin(frame: HTMLIFrameElement, html: string, onLoad?: (view: Window) => void): void {
    const state = watched.get(frame);
    if (state === undefined) return;
    state.reported = html;
    const holder = document.createElement("xml-transform-copy");
    const twin = document.createElement("iframe");
    twin.setAttribute("sandbox", "allow-same-origin");
    twin.setAttribute("credentialless", "");
    twin.referrerPolicy = frame.referrerPolicy;
    twin.style.cssText = `position:fixed;top:0;left:0;visibility:hidden;border:0;width:${frame.clientWidth}px`;
    twin.srcdoc = html;
    twin.onload = (): void => {
      const page = twin.contentDocument;
      if (!page?.body) return;
      if (state.twin?.holder !== holder) state.twin?.holder.remove();
      state.twin = { holder, page };
      state.loading = undefined;
      state.printCopy.prepare(page);
      onLoad?.(twin.contentWindow as Window);
    };
    state.loading?.remove();
    state.loading = holder;
    holder.attachShadow({ mode: "closed" }).append(twin);
    document.documentElement.append(holder);
  }

  /** No script runs in such a frame and none can look in, so its twin is measured in its place. */
  function measureTwin(frame: HTMLIFrameElement): void {
    const width = frame.clientWidth;
    if (width > 0) loadTwin(frame, frame.srcdoc, (view) => frame.clientWidth === width && fit(frame, heightOf(view)));
  }

  /** Under a policy, the page of a frame needs the nonce of the document, which after a navigation is not the server's. */
  function followPolicy(frame: HTMLIFrameElement): void {
    const given = frame.getAttribute(marks.nonce);
    if (given === null) return;
    frame.style.display ||= "block";
    frame.style.colorScheme ||= "light dark";
    frame.style.backgroundColor ||= "Canvas";
    const html = frame.getAttribute(marks.page) ?? frame.srcdoc;
    const page = html.replaceAll(` nonce="${given}"`, ` nonce="${pageNonce()}"`);
    if (frame.srcdoc !== page) frame.srcdoc = page;
  }

  /**
   * `srcdoc` is never in quirks mode (HTML 13.2.6.4.1), but a page that is written into a blank frame can be. A frame
   * that is put in anew starts blank, and writing to it calls off the load of its `srcdoc`.
   */
  function writeWithQuirks(frame: HTMLIFrameElement): void {
    const place = new Comment();
    frame.replaceWith(place);
    place.replaceWith(frame);
    const page = frame.contentDocument as Document;
    page.open();
    shown.set(page, frame.srcdoc);
    page.write(frame.srcdoc);
    page.close();
  }

  function connect(frame: HTMLIFrameElement): void {
    const access = frame.getAttribute(marks.frame);
    const page = access === "direct" ? frame.contentDocument : null;
    if (access === "messages") frame.contentWindow?.postMessage(marks.frame, "*");
    if (!page || shown.get(page) === frame.srcdoc || !(shown.has(page) || page.URL.startsWith("about:"))) return;
    if (frame.hasAttribute(marks.quirks)) writeWithQuirks(frame);
    else if (shown.has(page) || page.URL === "about:blank" || !page.documentElement) {
      // A page can be used long before its `load` event, and nothing tells when it starts.
      setTimeout(() => connect(frame), 20);
      return;
    } else shown.set(page, frame.srcdoc);
    tendPage(frame.contentWindow as View, (height) => fit(frame, height), tools);
  }

  function watch(frame: HTMLIFrameElement): void {
    const printCopy = printCopyFor(frame, tools);
    watched.set(frame, { printCopy });
    let measured = { width: 0, page: "" };
    let timer: number | undefined;
    const update = (): void => {
      connect(frame);
      const now = { width: frame.clientWidth, page: frame.srcdoc };
      if (frame.getAttribute(marks.frame) !== "none") return;
      if (now.width === measured.width && now.page === measured.page) return;
      clearTimeout(timer);
      timer = window.setTimeout(() => measureTwin(frame), measured.width === 0 ? 0 : 100);
      measured = now;
    };
    frame.addEventListener("load", update);
    const prepare = (): void => (frame.contentDocument ? printCopy.prepare(frame.contentDocument) : undefined);
    frame.addEventListener("load", prepare);
    prepare();
    new ResizeObserver(update).observe(frame);
  }

  window.addEventListener("message", ({ source, data }): void => {
    const frame = frames().find(({ contentWindow }) => contentWindow === source);
    if (frame && Number.isFinite(data?.[marks.frame])) fit(frame, data[marks.frame]);
    if (!frame || typeof data?.[marks.page] !== "string") return;
    // A browser hides each nonce.
    const html = data[marks.page].replaceAll(' nonce=""', ` nonce="${pageNonce() ?? ""}"`);
    if (html !== watched.get(frame)?.reported) loadTwin(frame, html);
  });

  let waysBack: (() => void)[] = [];
  const endPrinting = (): void => {
    for (const back of waysBack) back();
    waysBack = [];
  };
  window.addEventListener("afterprint", endPrinting);
  window.addEventListener("beforeprint", (): void => {
    endPrinting();
    for (const [frame, { printCopy, twin }] of watched) {
      const page = frame.contentDocument ?? twin?.page;
      if (frame.getClientRects().length === 0) continue;
      if (page?.body) waysBack.push(printCopy.show(page));
      else {
        const notice = document.createElement("p");
        notice.textContent = "The document below may be cut. Let the page finish loading, and print it again.";
        frame.before(notice);
        waysBack.push(() => notice.remove());
      }
    }
  });

  const findFrames = (): void => {
    for (const [frame, { printCopy, twin, loading }] of watched) {
      if (frame.isConnected) continue;
      for (const part of [printCopy, twin?.holder, loading]) part?.remove();
      watched.delete(frame);
    }
    for (const frame of frames()) {
      followPolicy(frame);
      if (!watched.has(frame)) watch(frame);
      if (frame.hasAttribute(marks.quirks)) connect(frame);
    }
  };
  const attributeFilter = ["srcdoc", marks.page];
  new MutationObserver(findFrames).observe(document, { subtree: true, childList: true, attributeFilter });
  findFrames();
}
