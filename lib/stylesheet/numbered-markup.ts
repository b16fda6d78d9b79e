import { ELEMENT, TEXT, type Tree } from "../xml/tree.js";

/** Changes to one element, which is then written as `before<name>…content…last</name>after`. */
export interface ElementEdit {
  /** Replaces the element's qualified name. */
  readonly name?: string;
  /** Markup ahead of the start tag. */
  readonly before?: string;
  /** Markup at the end of the content. */
  readonly last?: string;
  /** Markup behind the end tag. */
  readonly after?: string;
}

export interface Rewrites {
  /** The attributes to write for an element, by qualified name, given those that it has. */
  attributes(element: number, own: Map<string, string>): Map<string, string>;
  text?(node: number, value: string): string;
  /** Null leaves the element out. */
  edit?(element: number): ElementEdit | null | undefined;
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
    const edit = rewrites.edit?.(element);
    if (edit === null) return;
    elements.push(element);
    const qname = edit?.name ?? tree.name(element).qname;
    const own = new Map<string, string>();
    const scope = tree.scope(element);
    if (element === root || scope !== tree.scope(tree.parents[element])) {
      if (element !== root) own.set("xmlns", "");
      for (const [prefix, uri] of scope.bindings()) own.set(prefix === "" ? "xmlns" : `xmlns:${prefix}`, uri);
    }
    for (const attribute of tree.attributes(element)) own.set(tree.name(attribute).qname, tree.value(attribute));
    parts.push(`${edit?.before ?? ""}<${qname}\n`);
    for (const [name, value] of rewrites.attributes(element, own)) parts.push(` ${name}="${escapeOnOneLine(value)}"`);
    parts.push(">");
    for (const child of tree.children(element)) {
      if (tree.kinds[child] === ELEMENT) writeElement(child);
      if (tree.kinds[child] === TEXT)
        parts.push(escapeOnOneLine(rewrites.text?.(child, tree.value(child)) ?? tree.value(child)));
    }
    parts.push(`${edit?.last ?? ""}</${qname}>${edit?.after ?? ""}`);
  };
  writeElement(root);
  return { text: parts.join(""), elements };
}
