import type { Limits } from "../../../../../base/limits.js";
import { TreeBuilder } from "../../../../../output/tree-builder.js";
import { NO_NAMESPACES, QName } from "../../../../../xml/names.js";
import { NO_NODE, type Tree } from "../../../../../xml/tree.js";
import { FUNCTION_NAMESPACE, type StaticContext } from "../../context.js";
import { memoized } from "../memoized.js";

const elementName: (local: string) => QName = memoized((local) => new QName(local, FUNCTION_NAMESPACE));
const attributeName: (local: string) => QName = memoized((local) => new QName(local));

type Attributes = Readonly<Record<string, string | undefined>>;

/** Builds the trees that functions give, whose elements are in the functions' own namespace. */
export class ResultBuilder extends TreeBuilder {
  constructor({ baseUrl }: StaticContext, limits: Limits) {
    super({ url: baseUrl, name: "the result of a function", text: "" }, limits);
  }

  startNamed(local: string, attributes: Attributes): void {
    this.startElement(elementName(local), NO_NAMESPACES);
    for (const name in attributes) {
      if (attributes[name] !== undefined) this.attribute(attributeName(name), attributes[name]);
    }
  }

  element(local: string, attributes: Attributes, writeContent: () => void): void {
    this.startNamed(local, attributes);
    writeContent();
    this.endElement();
  }

  /** The tree with no document above its one element. */
  finishElement(): Tree {
    const tree = this.finish();
    tree.top = 1;
    tree.parents[1] = NO_NODE;
    return tree;
  }
}
