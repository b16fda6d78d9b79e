import type { FrameTools, View } from "./framed-page.js";

/** Runs in the outer page, and gives each frame the height of its content. */
export function watchFrames(tools: FrameTools): void {
  const { marks, heightOf, tendPage } = tools;
  if (Reflect.has(window, Symbol.for(marks.frame))) return;
  Reflect.set(window, Symbol.for(marks.frame), true);
  const frames = (): HTMLIFrameElement[] => [...document.querySelectorAll<HTMLIFrameElement>(`iframe[${marks.frame}]`)];
  const seen = new WeakSet<Element>();
  /** The `srcdoc` that each tended page came from. */
  const shown = new WeakMap<Document, string>();

  function fit(frame: HTMLIFrameElement, height: number): void {
    if (frame.hasAttribute(marks.ownHeight)) return;
    const borders = getComputedStyle(frame).boxSizing === "border-box" ? frame.offsetHeight - frame.clientHeight : 0;
    frame.style.height = `${height + borders}px`;
  }

  /** No script runs in such a frame and none can look in, so a copy that also runs none is measured in its place. */
  function measureCopy(frame: HTMLIFrameElement): void {
    const width = frame.clientWidth;
    if (width === 0 || frame.hasAttribute(marks.ownHeight)) return;
    const holder = document.createElement("xml-transform-copy");
    const copy = document.createElement("iframe");
    copy.setAttribute("sandbox", "allow-same-origin");
    copy.setAttribute("credentialless", "");
    copy.referrerPolicy = frame.referrerPolicy;
    copy.style.cssText = `position:fixed;top:0;left:0;visibility:hidden;border:0;width:${width}px`;
    copy.srcdoc = frame.srcdoc;
    copy.onload = (): void => {
      if (copy.contentDocument?.body && frame.clientWidth === width) fit(frame, heightOf(copy.contentWindow as Window));
      holder.remove();
    };
    holder.attachShadow({ mode: "closed" }).append(copy);
    document.documentElement.append(holder);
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
    seen.add(frame);
    let measured = { width: 0, page: "" };
    let timer: number | undefined;
    const update = (): void => {
      connect(frame);
      const now = { width: frame.clientWidth, page: frame.srcdoc };
      if (frame.getAttribute(marks.frame) !== "none") return;
      if (now.width === measured.width && now.page === measured.page) return;
      clearTimeout(timer);
      timer = window.setTimeout(() => measureCopy(frame), measured.width === 0 ? 0 : 100);
      measured = now;
    };
    frame.addEventListener("load", update);
    new ResizeObserver(update).observe(frame);
  }

  window.addEventListener("message", ({ source, data }): void => {
    const frame =
      Number.isFinite(data?.[marks.frame]) && frames().find(({ contentWindow }) => contentWindow === source);
    if (frame) fit(frame, data[marks.frame]);
  });
  const findFrames = (): void => {
    for (const frame of frames()) {
      if (!seen.has(frame)) watch(frame);
      if (frame.hasAttribute(marks.quirks)) connect(frame);
    }
  };
  new MutationObserver(findFrames).observe(document, { subtree: true, childList: true, attributeFilter: ["srcdoc"] });
  findFrames();
}
