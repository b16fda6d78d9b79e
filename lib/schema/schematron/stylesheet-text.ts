import { escapeOnOneLine } from "../../stylesheet/numbered-markup.js";
import type { TreeNode } from "../../xml/tree.js";
import type { Part } from "./read.js";

type Attributes = Readonly<Record<string, string | undefined>>;

/** XSLT with each start tag on a line of its own, so that the line of an error names an element of the schema. */
export class StylesheetText {
  text: string = "";
  /** One for each line. */
  private readonly origins: TreeNode[] = [];

  element(origin: TreeNode, name: string, attributes: Attributes, writeContent?: () => void): void {
    this.origins.push(origin);
    this.text += `<${name}`;
    for (const [key, value] of Object.entries(attributes))
      if (value !== undefined) this.text += ` ${key}="${escapeOnOneLine(value)}"`;
    this.text += "\n>";
    writeContent?.();
    this.text += `</${name}>`;
  }

  originOfLine(line: number): TreeNode {
    return this.origins[Math.min(line, this.origins.length) - 1];
  }

  characters(text: string): void {
    this.text += escapeOnOneLine(text);
  }

  /** Writes embedded XSLT or literal markup as it stands, but for `changes` to its attributes. */
  copy(part: Part | string, changes: Attributes = {}): void {
    if (typeof part === "string") {
      this.characters(part);
      return;
    }
    const { tree, node, content } = part;
    const own = Object.fromEntries(tree.attributes(node).map((each) => [tree.name(each).qname, tree.value(each)]));
    this.element(part, tree.name(node).qname, { xmlns: "", ...declarationsOf(part), ...own, ...changes }, () => {
      for (const child of content) this.copy(child);
    });
  }
}

export function declarationsOf({ tree, node }: TreeNode): Attributes {
  const bindings = [...tree.scope(node).bindings()];
  return Object.fromEntries(bindings.map(([prefix, uri]) => [prefix === "" ? "xmlns" : `xmlns:${prefix}`, uri]));
}
