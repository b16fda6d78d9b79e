import { XmlTransformError } from "../base/errors.js";
import type { OutputMethod, Serialized } from "../output/settings.js";
import { toDocument, toFragment } from "./result-dom.js";
import { newBudget, runNow } from "./run-now.js";
import { inputOf, readTree } from "./site-files.js";

export function reportFailure(error: unknown): void {
  if (!(error instanceof XmlTransformError)) throw error;
  console.error([`XSLTProcessor: ${error.message}`, error.frame].filter(Boolean).join("\n"));
}

/** A node may come from another frame, and then is no instance of this one's classes. */
function checkNode(value: unknown, method: string, position: number, type: "Node" | "Document" = "Node"): void {
  const nodeType = (value as Partial<Node> | null | undefined)?.nodeType;
  if (type === "Node" ? typeof nodeType === "number" : nodeType === Node.DOCUMENT_NODE) return;
  throw new TypeError(
    `Failed to execute '${method}' on 'XSLTProcessor': parameter ${position} is not of type '${type}'.`,
  );
}

/** The class that browsers had, with Chromium's behaviour. As there, a parameter is a string, and its namespace is not looked at. */
export class XSLTProcessor {
  #stylesheet: Node | undefined = undefined;
  readonly #params: Map<string, string> = new Map();

  get [Symbol.toStringTag](): string {
    return "XSLTProcessor";
  }

  /** The node is read at each transform, so later changes to it count. */
  importStylesheet(style: Node): void {
    checkNode(style, "importStylesheet", 1);
    this.#stylesheet = style;
  }

  /** Null on failure, whose cause goes to the console. */
  transformToFragment(source: Node, output: Document): DocumentFragment | null {
    checkNode(source, "transformToFragment", 1);
    checkNode(output, "transformToFragment", 2, "Document");
    const method = output.contentType === "text/html" ? "html" : undefined;
    return this.#transform(source, method, (result) => toFragment(result, output));
  }

  /** Null on failure, whose cause goes to the console. */
  transformToDocument(source: Node): Document | null {
    checkNode(source, "transformToDocument", 1);
    return this.#transform(source, undefined, toDocument);
  }

  setParameter(_namespaceURI: string | null, localName: string, value: unknown): void {
    this.#params.set(String(localName), String(value));
  }

  getParameter(_namespaceURI: string | null, localName: string): string | null {
    return this.#params.get(String(localName)) ?? null;
  }

  removeParameter(_namespaceURI: string | null, localName: string): void {
    this.#params.delete(String(localName));
  }

  clearParameters(): void {
    this.#params.clear();
  }

  reset(): void {
    this.#stylesheet = undefined;
    this.#params.clear();
  }

  #transform<Dom>(node: Node, method: OutputMethod | undefined, parse: (result: Serialized) => Dom): Dom | null {
    try {
      if (this.#stylesheet === undefined)
        throw new XmlTransformError("invalid-options", "There is no stylesheet. Call importStylesheet first.");
      const budget = newBudget();
      const source = readTree(inputOf(node, "document"), budget, false);
      const stylesheet = inputOf(this.#stylesheet, "stylesheet");
      return parse(runNow({ stylesheet, source, params: this.#params, budget, method }));
    } catch (error) {
      reportFailure(error);
      return null;
    }
  }
}
