import type { Borrow, holdEvents } from "./hold-events.js";
import type { isHidden } from "./left-pages.js";
import type { Marks, PageHandlers } from "./marks.js";

export interface RunTools {
  readonly marks: Marks;
  readonly isHidden: typeof isHidden;
  readonly holdEvents: typeof holdEvents;
  readonly redirectWrites: typeof redirectWrites;
}

/**
 * Makes `document.write` add to the page before the script that calls it, where it would replace the whole page. Gives
 * a function that names that script, and gives the list that will hold the scripts that it writes.
 */
export function redirectWrites(borrow: Borrow, marks: Marks): (script: Element) => Element[] {
  let place: Element | undefined;
  let scratch: Document | undefined;
  let written: Element[] = [];
  const write = (...texts: string[]): void => {
    if (scratch === undefined) {
      // A real parser goes on filling the elements that one call leaves open, even after they have moved.
      scratch = document.implementation.createHTMLDocument();
      scratch.write("<template>");
    }
    scratch.write(texts.join(""));
    const { content } = scratch.querySelector("template") as HTMLTemplateElement;
    for (const script of content.querySelectorAll("script")) {
      if (!/^$|module|(java|ecma)script/i.test(script.type)) continue;
      script.setAttribute(marks.type, script.type);
      script.type = marks.inertType;
      written.push(script);
    }
    for (const sheet of content.querySelectorAll("style,link")) sheet.setAttribute(marks.sheet, "");
    place?.before(content);
  };
  borrow(document, "write", { value: write, writable: true });
  borrow(document, "writeln", { value: (...texts: string[]): void => write(...texts, "\n"), writable: true });
  return (script: Element): Element[] => {
    place = script;
    scratch = undefined;
    written = [];
    return written;
  };
}

/** Runs the held scripts before `end` in a browser's order (HTML 13.2.7). `adopt` hears of what they add outside. */
export async function runScripts(end: Element, adopt: (node: ChildNode) => void, tools: RunTools): Promise<void> {
  const { marks, isHidden, holdEvents, redirectWrites } = tools;
  const { id, handlers, scriptsInHead }: PageHandlers = JSON.parse(end.getAttribute(marks.end) as string);
  const parent = end.parentNode as ParentNode;
  // The same result may stand twice in one parent.
  const all = [...parent.querySelectorAll(`[${marks.script}="${id}"],[${marks.end}*="${id}"]`)];
  const before = all.slice(0, all.indexOf(end));
  const scripts = before.slice(before.findLastIndex((other) => other.hasAttribute(marks.end)) + 1);

  const copies = new Set<unknown>();
  let isActing = false;
  const isResultRunning = (): boolean => isActing || copies.has(document.currentScript);
  const noteAdded = (records: MutationRecord[]): void => {
    for (const node of isResultRunning() ? records.flatMap(({ addedNodes }) => [...addedNodes]) : []) {
      const belongsToReact = Object.keys(node).some((key) => key.startsWith("__reactFiber$"));
      if (!belongsToReact && !copies.has(node)) adopt(node as ChildNode);
    }
  };
  const observer = new MutationObserver(noteAdded);
  for (const outside of [parent, document.head, document.body]) observer.observe(outside, { childList: true });
  const act = (work: () => void): void => {
    observer.takeRecords();
    isActing = true;
    work();
    noteAdded(observer.takeRecords());
    isActing = false;
  };

  const restorers: (() => unknown)[] = [(): void => observer.disconnect()];
  const borrow: Borrow = (target, name, descriptor) => {
    const own = Object.getOwnPropertyDescriptor(target, name);
    restorers.push(() => (own ? Object.defineProperty(target, name, own) : Reflect.deleteProperty(target, name)));
    Object.defineProperty(target, name, { ...descriptor, configurable: true });
  };
  const listen = EventTarget.prototype.addEventListener;
  const next = (target: EventTarget, ...types: string[]): Promise<unknown> =>
    new Promise((resume) => types.map((type) => listen.call(target, type, resume, { once: true })));
  const parsed = document.readyState === "loading" && next(document, "readystatechange");
  const loaded = document.readyState !== "complete" && next(window, "load");
  const events = holdEvents(borrow, isResultRunning);
  const writeBefore = redirectWrites(borrow, marks);

  /** A copy runs, since a browser starts no element twice and the held one may be React's. */
  async function insert(held: Element, text: string, src: string | null, type: string): Promise<void> {
    const copy = document.createElement("script");
    copies.add(copy);
    for (const attribute of held.attributes) {
      if (!/^(?:type|src|xml-transform-.*)$/.test(attribute.name)) copy.setAttributeNode(attribute.cloneNode() as Attr);
    }
    // Under a policy, a browser empties the attribute `nonce` and keeps its value in the property.
    const { nonce } = held as HTMLElement;
    Object.assign(copy, { type, text, nonce, async: held.hasAttribute(marks.async) }, src === null ? {} : { src });
    const done = src === null ? undefined : next(copy, "load", "error");
    act(() => (held.isConnected ? held : end).before(copy));
    await done;
    copy.remove();
  }

  async function run(held: Element): Promise<void> {
    const isForOtherBrowsers =
      held.hasAttribute("nomodule") || (held.hasAttribute("for") && held.hasAttribute("event"));
    if (!end.isConnected || isForOtherBrowsers) return;
    const type = held.getAttribute(marks.type) ?? "";
    const src = held.getAttribute("src") ?? held.getAttribute("href") ?? held.getAttribute("xlink:href");
    const written = writeBefore(held);
    let clashes = false;
    const noteClash = (event: Event): void => {
      const { error } = event as ErrorEvent;
      if (!isResultRunning() || error?.name !== "SyntaxError") return;
      if (!/already been declared|redeclaration|duplicate variable/.test(error.message)) return;
      clashes = true;
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    listen.call(window, "error", noteClash, true);
    await insert(held, held.textContent ?? "", src, type);
    window.removeEventListener("error", noteClash, true);
    // An earlier visit declared the same global `let` or `const`, which nothing can undo. A block has room for it.
    if (clashes) await insert(held, `{${src ? await (await fetch(src)).text() : held.textContent}\n}`, null, type);
    if (type === "module" && src === null) {
      // An inline module fires no event, but modules run in order.
      const done = next(document, marks.end);
      await insert(held, `document.dispatchEvent(new Event("${marks.end}"))`, null, type);
      await done;
    }
    for (const script of written) await run(script);
  }

  function openBody(): void {
    for (const [name, code] of handlers) {
      // The browser compiles the handler, on an element whose handlers are its own and not the window's.
      const holder = document.createElement("div");
      holder.setAttribute("onclick", code);
      const handler = holder.onclick as EventListener | null;
      if (name === "onload") window.onload = handler;
      else {
        window.addEventListener(name.slice(2), (event): void => {
          if (end.isConnected && !isHidden(end) && (handler?.call(document.body, event) as unknown) === false) {
            event.preventDefault();
          }
        });
      }
    }
  }

  try {
    const deferred: Element[] = [];
    const underway: Promise<void>[] = [];
    for (const [index, held] of scripts.entries()) {
      if (index === scriptsInHead) act(openBody);
      if (held.matches(`[src][${marks.async}]`)) underway.push(run(held));
      else if (held.matches(`[src][defer],[${marks.type}=module]`)) deferred.push(held);
      else await run(held);
    }
    if (scriptsInHead >= scripts.length) act(openBody);
    for (const held of deferred) await run(held);
    await parsed;
    if (end.isConnected) act(() => events.reach("interactive"));
    await Promise.all([...underway, loaded]);
    if (end.isConnected) act(() => events.reach("complete"));
  } finally {
    for (const restore of restorers) restore();
  }
}
