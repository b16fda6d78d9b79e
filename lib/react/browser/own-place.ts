// A script of a page that is being parsed is the last thing in it. Here the rest of the result is there already.
import type { Borrow } from "./hold-events.js";
import type { Marks } from "./marks.js";

/** Where the parser would put what comes next in one of the elements around a script. */
export type Append = (node: Node) => void;

/**
 * Makes the elements around `script`, up to `top`, end at the script while it runs, and the lists of scripts too. `ends`
 * keeps, from script to script, the node that followed each element. Gives the way to add to the script's parent.
 */
export function showOwnPlace(script: Element, top: Node, ends: WeakMap<Node, Node | null>, borrow: Borrow): Append {
  const whileRunning = (target: object, name: string, get: () => unknown): void => {
    const own = Object.getOwnPropertyDescriptor(target, name);
    const usual = (): unknown => own?.value ?? Reflect.get(Object.getPrototypeOf(target), name, target);
    borrow(target, name, { get: () => (document.currentScript === script ? get() : usual()) });
  };
  const appends: Append[] = [];
  for (let child: Node = script; child !== top && child.parentNode; child = child.parentNode) {
    const parent = child.parentNode;
    if (!ends.has(child)) ends.set(child, child.nextSibling);
    const first = ends.get(child);
    const next = (): Node | null => (first?.parentNode === parent ? first : null);
    const append = (node: Node): Node => Node.prototype.insertBefore.call(parent, node, next());
    const before = (): Node[] =>
      [...parent.childNodes].slice(0, next() ? [...parent.childNodes].indexOf(next() as ChildNode) : undefined);
    appends.push(append);
    whileRunning(parent, "appendChild", () => append);
    whileRunning(parent, "append", () => (...nodes: (Node | string)[]): void => {
      for (const node of nodes) append(node instanceof Node ? node : new Text(node));
    });
    whileRunning(parent, "lastChild", () => before().at(-1));
    whileRunning(parent, "lastElementChild", () => before().findLast((node) => node instanceof Element));
  }

  const soFar = (): Element[] => {
    const all = [...(top as Element).querySelectorAll("script")];
    const list = all.slice(0, all.indexOf(script as HTMLScriptElement) + 1 || undefined);
    return Object.assign(list, { item: (index: number): Element | null => list[index] ?? null });
  };
  whileRunning(document, "scripts", soFar);
  for (const owner of [document, document.body].filter((node) => node !== top)) {
    for (const name of ["getElementsByTagName", "querySelectorAll"] as const) {
      const usual = owner[name] as (query: string) => unknown;
      whileRunning(
        owner,
        name,
        () => (query: string) => (/^script$/i.test(query) ? soFar() : usual.call(owner, query)),
      );
    }
  }
  return appends[0];
}

/** Gives what stands in for `document.write` during one script. `onScript` hears of each script as soon as it is whole. */
export function writerFor(
  append: Append,
  onScript: (script: Element) => void,
  marks: Marks,
  nonce?: string,
): (html: string) => void {
  let scratch: Document | undefined;
  let last: Element | null = null;
  let rest = "";
  const seen = new Set<Element>();
  return (html: string): void => {
    if (scratch === undefined) {
      // A real parser goes on filling the elements that one call leaves open, even after they have moved.
      scratch = document.implementation.createHTMLDocument();
      scratch.write("<template>");
    }
    // An end tag may come in two calls.
    const text = rest + html;
    rest = /<(?:\/[a-z]*\s*)?$/i.exec(text)?.[0] ?? "";
    for (const piece of text.slice(0, text.length - rest.length).split(/(?<=<\/script\s*>)/i)) {
      scratch.write(piece);
      const { content } = scratch.querySelector("template") as HTMLTemplateElement;
      const within = (query: string): Element[] =>
        [last, content].flatMap((node) => [...(node?.querySelectorAll(query) ?? [])]);
      for (const sheet of within("style,link") as HTMLElement[]) {
        sheet.setAttribute(marks.sheet, "");
        if (nonce && sheet.localName === "style") sheet.nonce = nonce;
      }
      const scripts = [...(last?.localName === "script" ? [last] : []), ...within("script")];
      last = content.lastElementChild ?? last;
      // A script that a template's parser made never starts by itself, but one that was made outside it might.
      for (const script of scripts.filter((found) => !found.hasAttribute(marks.type))) {
        const type = script.getAttribute("type")?.trim().toLowerCase() ?? "";
        if (!/^$|^module$|^importmap$|(?:java|ecma|j)script/.test(type)) continue;
        script.setAttribute(marks.type, type);
        script.setAttribute("type", marks.inertType);
      }
      append(content);
      for (const script of /<\/script\s*>$/i.test(piece) ? scripts : []) {
        if (seen.has(script) || !script.hasAttribute(marks.type)) continue;
        seen.add(script);
        onScript(script);
      }
    }
  };
}
