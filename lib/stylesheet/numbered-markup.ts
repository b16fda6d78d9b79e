import { ELEMENT, TEXT, type Tree } from "../xml/tree.js";

/** Markup to put around an element and at the end of its content, and another name to give it. */
export interface Surroundings {
  readonly name?: string;
  readonly before?: string;
  readonly last?: string;
  readonly after?: string;
}

export interface Rewrites {
  /** The attributes to write for an element, by qualified name, given those that it has. */
  attributes(element: number, own: Map<string, string>): Map<string, string>;
  text?(node: number, value: string): string;
  /** Null leaves the element out. */
  surround?(element: number): Surroundings | null | undefined;
}

export interface NumberedMarkup {
  readonly text: string;
  /** The element whose start tag ends on each line, by line number. */
  readonly elements: readonly number[];
}

export function escapeOnOneLine(text: string): string {
  return text.replace(/[<>&"\t\n\r\u0085\u2028]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/**
 * Writes a tree as plain XML for another parser, with no entities and one line break inside each start tag. So a line
 * in that parser's errors names one element, whose true place we know.
 */
export function numberedMarkup(tree: Tree, rewrites: Rewrites): NumberedMarkup {
  const root = tree.documentElement();
  const elements: number[] = [root, root];
  const parts: string[] = [];
  const writeElement = (element: number): void => {
    const around = rewrites.surround?.(element);
    if (around === null) return;
    elements.push(element);
    const qname = around?.name ?? tree.name(element).qname;
    const own = new Map<string, string>();
    const scope = tree.scope(element);
    if (element === root || scope !== tree.scope(tree.parents[element])) {
      if (element !== root) own.set("xmlns", "");
      for (const [prefix, uri] of scope.bindings()) own.set(prefix === "" ? "xmlns" : `xmlns:${prefix}`, uri);
    }
    for (const attribute of tree.attributes(element)) own.set(tree.name(attribute).qname, tree.value(attribute));
    parts.push(`${around?.before ?? ""}<${qname}\n`);
    for (const [name, value] of rewrites.attributes(element, own)) parts.push(` ${name}="${escapeOnOneLine(value)}"`);
    parts.push(">");
    for (const child of tree.children(element)) {
      if (tree.kinds[child] === ELEMENT) writeElement(child);
      if (tree.kinds[child] === TEXT)
        parts.push(escapeOnOneLine(rewrites.text?.(child, tree.value(child)) ?? tree.value(child)));
    }
    parts.push(`${around?.last ?? ""}</${qname}>${around?.after ?? ""}`);
  };
  writeElement(root);
  return { text: parts.join(""), elements };
}
