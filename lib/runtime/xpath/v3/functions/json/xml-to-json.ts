// Section 17.5.4 of Functions and Operators.
import { excerpt } from "../../../../../base/errors.js";
import { isWhiteSpace } from "../../../../../xml/strip-space.js";
import { ELEMENT, ROOT, TEXT, type Tree } from "../../../../../xml/tree.js";
import type { Environment } from "../../../library.js";
import { normalizeSpace } from "../../../strings.js";
import { FUNCTION_NAMESPACE } from "../../context.js";
import { describeValue } from "../../values/accessors.js";
import { fail } from "../../values/errors.js";
import { NodeItem } from "../../values/items.js";
import { doubleToString, parseDouble } from "../../values/numbers.js";
import { escapeJson, escapeRest, unescapeJson } from "./escapes.js";
import { type Bracketed, layOut } from "./layout.js";

class JsonWriter {
  constructor(
    private readonly tree: Tree,
    private readonly indents: boolean,
  ) {}

  describe(node: number): string | Bracketed<number> {
    const { tree } = this;
    if (tree.kinds[node] === ROOT) {
      const elements = this.membersOf(node);
      return elements.length === 1 ? this.describe(elements[0]) : this.refuse(node, "must hold one element");
    }
    const { uri, local } = tree.name(node);
    if (tree.kinds[node] !== ELEMENT || uri !== FUNCTION_NAMESPACE)
      this.refuse(node, `is no element in ${FUNCTION_NAMESPACE}`);
    for (const attribute of tree.attributes(node)) {
      const name = tree.name(attribute);
      const isKnown =
        name.uri === "" ? ["key", "escaped-key", "escaped"].includes(name.local) : name.uri !== FUNCTION_NAMESPACE;
      if (!isKnown) this.refuse(node, `cannot have the attribute ${name.qname}`);
    }
    if (local !== "map" && local !== "array") return this.scalar(node, local);
    const members = this.membersOf(node);
    if (local === "array") return { open: "[", close: "]", members };
    const keys = new Set<string>();
    return { open: "{", close: "}", members, label: (index) => this.keyOf(members[index], keys) };
  }

  private refuse(node: number, fault: string): never {
    return fail("FOJS0006", `xml-to-json() is given ${describeValue(new NodeItem(this.tree, node))}, which ${fault}.`);
  }

  private membersOf(node: number): number[] {
    const { tree } = this;
    const children = tree.children(node);
    if (children.some((child) => tree.kinds[child] === TEXT && !isWhiteSpace(tree.value(child))))
      this.refuse(node, "cannot hold text");
    return children.filter((child) => tree.kinds[child] === ELEMENT);
  }

  private truth(node: number, text: string = "0"): boolean {
    const index = ["false", "0", "true", "1"].indexOf(normalizeSpace(text));
    return index === -1 ? this.refuse(node, `has ${excerpt(text)} for a boolean`) : index > 1;
  }

  /** What a string means, and how JSON writes it. `flag` is the attribute that says whether it has escapes. */
  private string(node: number, text: string, flag: string): { meaning: string; quoted: string } {
    if (!this.truth(node, this.tree.attributeValue(node, flag)))
      return { meaning: text, quoted: `"${escapeJson(text)}"` };
    const meaning = unescapeJson(text, () => fail("FOJS0007", `${excerpt(text)} has an escape that JSON lacks.`));
    return { meaning, quoted: `"${escapeRest(text)}"` };
  }

  private keyOf(node: number, earlier: Set<string>): string {
    const key = this.tree.attributeValue(node, "key") ?? this.refuse(node, "needs a key, as it is in a map");
    const { meaning, quoted } = this.string(node, key, "escaped-key");
    if (earlier.has(meaning)) this.refuse(node, `repeats the key ${excerpt(key)}`);
    earlier.add(meaning);
    return quoted + (this.indents ? ": " : ":");
  }

  private scalar(node: number, local: string): string {
    const { tree } = this;
    if (tree.children(node).some((child) => tree.kinds[child] === ELEMENT)) this.refuse(node, "cannot hold elements");
    const text = tree.stringValue(node);
    switch (local) {
      case "string":
        return this.string(node, text, "escaped").quoted;
      case "boolean":
        return String(this.truth(node, text));
      case "null":
        return isWhiteSpace(text) ? "null" : this.refuse(node, "must be empty");
      case "number": {
        const value = parseDouble(text) ?? Number.NaN;
        return Number.isFinite(value) ? doubleToString(value) : this.refuse(node, `has ${excerpt(text)} for a number`);
      }
      default:
        return this.refuse(node, "is none of map, array, string, number, boolean and null");
    }
  }
}

export function xmlToJson({ tree, node }: NodeItem, indents: boolean, environment: Environment): string {
  const writer = new JsonWriter(tree, indents);
  return layOut(node, (inner) => writer.describe(inner), indents, environment.limits);
}
