// Starts the scripts of markup that is already in the document, as a parser would have. It knows nothing of React:
// watch-scripts.ts decides when to call it.
import type { Attribute } from "../result-nodes.js";
import type { Borrow, holdEvents } from "./hold-events.js";
import type { compileHandler } from "./lifted-attributes.js";
import type { Marks } from "./marks.js";
import type { showOwnPlace, writerFor } from "./own-place.js";

export interface RunTools {
  readonly marks: Marks;
  readonly holdEvents: typeof holdEvents;
  readonly showOwnPlace: typeof showOwnPlace;
  readonly writerFor: typeof writerFor;
  readonly compileHandler: typeof compileHandler;
}

export interface ScriptRun {
  /** Elements that have not run, in order. `marks.type` and `marks.async`, where present, stand for those attributes. */
  readonly scripts: readonly Element[];
  /** A node after all the markup, and a child of what holds it. The run stops if it leaves the document. */
  readonly end: ChildNode;
  /** Attributes of `body`, such as `onload`, that are yet to be set. */
  readonly handlers?: readonly Attribute[];
  /** How many scripts come before `body`, whose `onload` replaces theirs. */
  readonly scriptsInHead?: number;
  /** For the scripts that have none of their own. */
  readonly nonce?: string;
  /** Hears of what the scripts add beside the markup, or to the document's head and body. */
  readonly adopt?: (node: ChildNode) => void;
  /** Whether the handlers of `body` should act now. */
  readonly isShown?: () => boolean;
}

/** Runs the scripts in a browser's order (HTML 13.2.7), and then the listeners that wait for the page to load. */
export async function runScripts(run: ScriptRun, tools: RunTools): Promise<void> {
  const { marks, holdEvents, showOwnPlace, writerFor, compileHandler } = tools;
  const { scripts, end, handlers = [], scriptsInHead = 0, nonce, adopt, isShown } = run;
  const top = end.parentNode as ParentNode;

  /** The scripts that have started, each with its `document.write`. */
  const copies = new Map<unknown, ((html: string) => void) | undefined>();
  let isActing = false;
  /** A module is nobody's current script. */
  let awaitsModule = false;
  const isResultRunning = (): boolean => isActing || awaitsModule || copies.has(document.currentScript);
  const noteAdded = (records: MutationRecord[]): void => {
    for (const node of isResultRunning() ? records.flatMap(({ addedNodes }) => [...addedNodes]) : [])
      adopt?.(node as ChildNode);
  };
  const observer = new MutationObserver(noteAdded);
  for (const outside of [top, document.head, document.body])
    if (outside) observer.observe(outside, { childList: true });
  const act = (work: () => void): void => {
    noteAdded(observer.takeRecords());
    const wasActing = isActing;
    isActing = true;
    work();
    noteAdded(observer.takeRecords());
    isActing = wasActing;
  };

  const lender = (): [Borrow, () => void] => {
    const restorers: (() => unknown)[] = [];
    const borrow: Borrow = (target, name, descriptor) => {
      const own = Object.getOwnPropertyDescriptor(target, name);
      restorers.unshift(() => (own ? Object.defineProperty(target, name, own) : Reflect.deleteProperty(target, name)));
      Object.defineProperty(target, name, { ...descriptor, configurable: true });
    };
    return [borrow, (): void => void restorers.map((restore) => restore())];
  };
  const listen = EventTarget.prototype.addEventListener;
  const next = (target: EventTarget, ...types: string[]): Promise<unknown> =>
    new Promise((resume) => types.map((type) => listen.call(target, type, resume, { once: true })));
  const parsed = document.readyState === "loading" && next(document, "readystatechange");
  const loaded = document.readyState !== "complete" && next(window, "load");
  const [borrow, giveBack] = lender();
  const events = holdEvents(borrow, isResultRunning);
  // A browser ignores what any other script writes, or lets it replace the whole page.
  const write = (...texts: unknown[]): void => copies.get(document.currentScript)?.(texts.map(String).join(""));
  borrow(document, "write", { value: write, writable: true });
  borrow(document, "writeln", { value: (...texts: unknown[]): void => write(...texts, "\n"), writable: true });

  const typeOf = (held: Element): string => held.getAttribute(marks.type) ?? held.getAttribute("type") ?? "";
  const srcOf = (held: Element): string | null =>
    held instanceof SVGElement
      ? (held.getAttribute("href") ?? held.getAttribute("xlink:href"))
      : held.getAttribute("src");
  const isAsync = (held: Element): boolean => held.hasAttribute(marks.async) || held.hasAttribute("async");

  /** A copy runs, since a browser starts no element twice. */
  function copyOf(held: Element, text: string, src: string | null): HTMLScriptElement {
    const copy = document.createElement("script");
    for (const attribute of held.attributes) {
      if (!/^(?:type|src|nonce|xml-transform-.*)$/.test(attribute.name))
        copy.setAttributeNode(attribute.cloneNode() as Attr);
    }
    for (const name of ["onload", "onerror"])
      if (Reflect.get(held, name)) Reflect.set(copy, name, Reflect.get(held, name));
    if (typeOf(held) !== "") copy.type = typeOf(held);
    // Under a policy, a browser empties the attribute `nonce` and keeps its value in the property.
    const own = { text, nonce: nonce ?? (held as HTMLElement).nonce, async: isAsync(held) };
    return Object.assign(copy, own, src === null ? {} : { src });
  }

  const ends = new WeakMap<Node, Node | null>();
  const deferred: Element[] = [];
  const underway: unknown[] = [];

  /** Gives a promise only if there is something to wait for: a script that is written inline runs at once. */
  function execute(
    held: Element,
    blocks: boolean,
    text: string = held.textContent ?? "",
    src: string | null = srcOf(held),
  ): Promise<unknown> | undefined {
    const copy = copyOf(held, text, src);
    const [borrowHere, leave] = lender();
    const queued: Element[] = [];
    let waits: Promise<unknown> | undefined;
    let clashes = false;
    const noteClash = (event: Event): void => {
      const { error } = event as ErrorEvent;
      if (document.currentScript !== copy || error?.name !== "SyntaxError" || text.startsWith("{")) return;
      if (!/already been declared|redeclaration|duplicate variable/.test(error.message)) return;
      clashes = true;
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    const onWritten = (script: Element): void => {
      if (waits === undefined && queued.length === 0 && srcOf(script) === null) waits = start(script);
      else queued.push(script);
    };
    const finish = (): Promise<unknown> | undefined => {
      leave();
      window.removeEventListener("error", noteClash, true);
      // An earlier visit declared the same global `let` or `const`, which nothing can undo. A block has room for it.
      const again = (source: string): Promise<unknown> | undefined => execute(copy, blocks, `{${source}\n}`, null);
      if (clashes)
        return src === null
          ? again(text)
          : fetch(src)
              .then((response) => response.text())
              .then(again);
      for (const script of queued) waits = Promise.resolve(waits).then(() => start(script));
      return waits;
    };

    const done = src === null ? undefined : next(copy, "load", "error");
    listen.call(window, "error", noteClash, true);
    act((): void => {
      // An empty script does not start, so it can take its place before it is given its code.
      const code = copy.firstChild;
      const waitsForCode = blocks && src === null && code !== null;
      if (waitsForCode) code.remove();
      if (held.isConnected) held.replaceWith(copy);
      else end.before(copy);
      copies.set(
        copy,
        blocks ? writerFor(showOwnPlace(copy, top, ends, borrowHere), onWritten, marks, nonce) : undefined,
      );
      if (waitsForCode) copy.append(code);
    });
    return done ? done.then(finish) : finish();
  }

  /** What a parser does at a script's end tag. */
  function start(held: Element): Promise<unknown> | undefined {
    const isModule = typeOf(held) === "module";
    const [owner, event] = ["for", "event"].map((name) => held.getAttribute(name)?.trim().toLowerCase());
    const isForOtherEvent =
      owner !== undefined && event !== undefined && !/^window onload(?:\(\))?$/.test(`${owner} ${event}`);
    if (!end.isConnected || (!isModule && (held.hasAttribute("nomodule") || isForOtherEvent))) return undefined;
    if (srcOf(held) !== null && isAsync(held)) underway.push(execute(held, false));
    else if (isModule || (srcOf(held) !== null && held.hasAttribute("defer"))) deferred.push(held);
    else return execute(held, true);
    return undefined;
  }

  async function runDeferred(held: Element): Promise<void> {
    const isModule = typeOf(held) === "module";
    awaitsModule = isModule;
    await execute(held, false);
    if (isModule && srcOf(held) === null) {
      // An inline module fires no event, but modules run in order.
      const done = next(document, marks.end);
      const signal = copyOf(held, `document.dispatchEvent(new Event("${marks.end}"))`, null);
      document.head.append(signal);
      await done;
      signal.remove();
    }
    awaitsModule = false;
  }

  function openBody(): void {
    for (const [name, code] of handlers) {
      const handler = compileHandler(code, nonce);
      if (name === "onload" || name === "onpageshow") window[name] = handler;
      else {
        const isWindows =
          /^on(?:after|before(?:print|unload)|blur|error|focus$|hash|message|o..?line|page|pop|resize|scroll|storage|unload)/.test(
            name,
          );
        window.addEventListener(name.slice(2), (event): void => {
          if (!end.isConnected || isShown?.() === false) return;
          if ((handler.call(isWindows ? window : document.body, event) as unknown) === false) event.preventDefault();
        });
      }
    }
  }

  /** Markup that was set as inner HTML has scripts that count as started, and so would their clones. */
  function freeTemplates(parent: ParentNode): void {
    for (const { content } of parent.querySelectorAll("template")) {
      for (const script of content?.querySelectorAll("script") ?? [])
        script.replaceWith(copyOf(script, script.text, srcOf(script)));
      if (content) freeTemplates(content);
    }
  }

  try {
    freeTemplates(top);
    for (const [index, held] of scripts.entries()) {
      if (index === scriptsInHead) act(openBody);
      await start(held);
    }
    if (scriptsInHead >= scripts.length) act(openBody);
    await parsed;
    if (end.isConnected) act(() => events.reach("interactive"));
    for (const held of deferred) if (end.isConnected) await runDeferred(held);
    if (end.isConnected) act(() => events.fire("DOMContentLoaded"));
    await Promise.all([...underway, loaded]);
    if (!end.isConnected) return;
    act((): void => {
      events.reach("complete");
      events.fire("load");
      events.fire("pageshow");
    });
  } finally {
    observer.disconnect();
    giveBack();
  }
}
