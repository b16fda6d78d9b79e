import type { HidingTools } from "./left-pages.js";
import type { LiftingTools } from "./lifted-attributes.js";
import type { PageHandlers } from "./marks.js";
import type { NonceTools } from "./nonces.js";
import type { RunTools, runScripts } from "./run-scripts.js";

interface ScriptTools extends HidingTools, RunTools, LiftingTools, NonceTools {
  readonly isMounted: typeof isMounted;
  readonly runScripts: typeof runScripts;
}

interface Fiber {
  readonly alternate: Fiber | null;
  readonly return: Fiber | null;
  readonly flags: number;
}

/**
 * Whether React has taken over an element for good. It tells only client components so, and this reads its private
 * fiber as its own `getNearestMountedFiber` does. e2e/whole-pages.spec.ts fails if an upgrade changes that.
 */
export function isMounted(element: Element): boolean {
  const key = Object.keys(element).find((name) => name.startsWith("__reactFiber$"));
  // HTML that Next did not send may never be hydrated.
  if (key === undefined) return document.readyState === "complete" && !("__next_f" in window);
  const placementOrHydrating = 2 | 4096;
  for (let fiber: Fiber | null = Reflect.get(element, key); fiber && !fiber.alternate; fiber = fiber.return) {
    if (fiber.flags & placementOrHydrating) return false;
  }
  return true;
}

/** Runs the scripts of each result that appears, and clears up after them when it goes. */
export function watchScripts(tools: ScriptTools): void {
  const { marks, isHidden, onHiding, isMounted, runScripts, restoreLifted, pageNonce } = tools;
  if (Reflect.has(window, Symbol.for(marks.end))) return;
  Reflect.set(window, Symbol.for(marks.end), true);
  /** By each result's end mark: the nodes that its scripts added outside it, with what holds their place. */
  const results = new Map<Element, Map<ChildNode, Comment>>();
  const parkedIds = new Map<Element, string>();
  const waiting = new Set<Element>();
  let isRunning = false;

  function runResult(end: Element): Promise<void> {
    const { id, handlers, scriptsInHead, takesNonce }: PageHandlers = JSON.parse(end.getAttribute(marks.end) as string);
    const parent = end.parentNode as Element;
    // The same result may stand twice in one parent.
    const all = [...parent.querySelectorAll(`[${marks.script}="${id}"],[${marks.end}*="${id}"]`)];
    const before = all.slice(0, all.indexOf(end));
    const scripts = before.slice(before.findLastIndex((other) => other.hasAttribute(marks.end)) + 1);
    const nonce = takesNonce ? pageNonce() : undefined;
    if (takesNonce) restoreLifted(parent, nonce, tools);
    const adopt = (node: ChildNode): void => {
      const belongsToReact = Object.keys(node).some((key) => key.startsWith("__reactFiber$"));
      if (!belongsToReact && node.isConnected) results.get(end)?.set(node, new Comment());
    };
    return runScripts({ scripts, end, handlers, scriptsInHead, nonce, adopt, isShown: () => !isHidden(end) }, tools);
  }

  /** Each run borrows `document.write` and more, so the results take turns. */
  async function runWaiting(): Promise<void> {
    isRunning = true;
    const sheetsDueAt = performance.now() + 2000;
    const awaitsSheets = (): boolean =>
      performance.now() < sheetsDueAt &&
      [...document.querySelectorAll<HTMLLinkElement>(`link[href][${marks.sheet}]:not([disabled])`)].some(
        ({ sheet }) => !sheet,
      );
    while (waiting.size > 0) {
      await new Promise((resume) => setTimeout(resume, [...waiting].every(isHidden) ? 100 : 10));
      for (const end of awaitsSheets() ? [] : [...waiting]) {
        if (end.parentNode === null || !end.isConnected || !isMounted(end) || isHidden(end)) continue;
        waiting.delete(end);
        forgiveEdits(end.parentNode);
        parkIds();
        await runResult(end).catch(reportError);
        tidy();
      }
    }
    isRunning = false;
  }

  /**
   * React takes its nodes to be where it put them. It throws if it cannot remove one, and when Next reorders the pages
   * that it keeps, it would bring back those that a script took away, and leave behind those that a script added.
   */
  function forgiveEdits(parent: Node): void {
    const { insertBefore, removeChild } = Node.prototype;
    const placed = new WeakSet<Node>(parent.childNodes);
    const isAdded = (node: Node): boolean =>
      [...results.values()].some((added) => [...added].flat().includes(node as Comment));
    parent.removeChild = <Child extends Node>(child: Child): Child =>
      child.parentNode ? (removeChild.call(child.parentNode, child) as Child) : child;
    parent.insertBefore = <Child extends Node>(node: Child, next: Node | null): Child => {
      const isReordered = placed.has(node) && (node instanceof Element ? isHidden(node) : node.nodeValue === "");
      if (isReordered && node.parentNode !== parent) return node;
      const group: Node[] = [node];
      while (isReordered && group[0].previousSibling && isAdded(group[0].previousSibling))
        group.unshift(group[0].previousSibling);
      for (const member of group) insertBefore.call(parent, member, next?.parentNode === parent ? next : null);
      return node;
    };
    parent.appendChild = <Child extends Node>(node: Child): Child => parent.insertBefore(node, null);
  }

  /** A page that was left may have the ids of the one that shows, and scripts would find those too. */
  function parkIds(): void {
    for (const [element, id] of parkedIds) element.id = id;
    parkedIds.clear();
    if (results.size === 0) return;
    const elements = [...document.querySelectorAll("[id]")];
    const shown = new Set(elements.filter((element) => !isHidden(element)).map(({ id }) => id));
    const left = [...results.keys()].filter(isHidden).map(({ parentNode }) => parentNode);
    for (const element of elements) {
      if (!shown.has(element.id) || !isHidden(element) || !left.some((parent) => parent?.contains(element))) continue;
      parkedIds.set(element, element.id);
      element.removeAttribute("id");
    }
  }

  function tidy(): void {
    for (const [end, added] of results) {
      const shows = end.isConnected && !isHidden(end);
      for (const [node, placeholder] of added) {
        if (shows && placeholder.parentNode) placeholder.replaceWith(node);
        else if (!shows) node.replaceWith(placeholder);
        if (!end.isConnected) placeholder.remove();
      }
      if (!end.isConnected) for (const list of [results, waiting]) list.delete(end);
    }
  }

  function update(): void {
    if ([...results.keys()].some((end) => !end.isConnected)) tidy();
    for (const end of document.querySelectorAll(`script[${marks.end}]`)) {
      if (results.has(end)) continue;
      results.set(end, new Map());
      waiting.add(end);
    }
    if (!isRunning && waiting.size > 0) runWaiting();
  }

  new MutationObserver(update).observe(document, { subtree: true, childList: true });
  onHiding((): void => {
    tidy();
    parkIds();
  });
  update();
}
