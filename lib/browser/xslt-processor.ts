// biome-ignore-all lint/complexity/noArguments: a missing argument is an error, and each method keeps its `length`
import { XmlTransformError } from "../base/errors.js";
import type { OutputMethod, Serialized } from "../output/settings.js";
import { ImportedStylesheet } from "./imported-stylesheet.js";
import { toDocument, toFragment } from "./result-dom.js";
import { newBudget, runNow } from "./run-now.js";
import { inputOf, readTree } from "./site-files.js";

export function reportFailure(error: unknown): void {
  if (!(error instanceof XmlTransformError)) throw error;
  console.error([`XSLTProcessor: ${error.message}`, error.frame].filter(Boolean).join("\n"));
}

function argumentError(method: string, reason: string): TypeError {
  return new TypeError(`Failed to execute '${method}' on 'XSLTProcessor': ${reason}`);
}

function checkCount(given: ArrayLike<unknown>, method: string, required: number): void {
  const counted = required === 1 ? "1 argument" : `${required} arguments`;
  if (given.length < required) throw argumentError(method, `${counted} required, but only ${given.length} present.`);
}

/** A node may come from another frame, and then is no instance of this one's classes. The getter takes it all the same. */
function nodeTypeOf(value: unknown): number | undefined {
  try {
    return Reflect.get(Node.prototype, "nodeType", value ?? {});
  } catch {
    return undefined;
  }
}

function checkNodes(given: ArrayLike<unknown>, method: string, types: readonly ("Node" | "Document")[]): void {
  checkCount(given, method, types.length);
  for (const [index, type] of types.entries()) {
    const nodeType = nodeTypeOf(given[index]);
    if (type === "Node" ? nodeType === undefined : nodeType !== Node.DOCUMENT_NODE)
      throw argumentError(method, `parameter ${index + 1} is not of type '${type}'.`);
  }
}

/** The class that browsers had, with Chromium's behaviour. As there, a parameter is a string, and its namespace is not looked at. */
export class XSLTProcessor {
  #stylesheet: ImportedStylesheet | undefined = undefined;
  readonly #params: Map<string, string> = new Map();

  get [Symbol.toStringTag](): string {
    return "XSLTProcessor";
  }

  /** Later changes to the node count. */
  importStylesheet(style: Node): void {
    checkNodes(arguments, "importStylesheet", ["Node"]);
    this.#stylesheet = new ImportedStylesheet(style);
  }

  /** Null on failure, whose cause goes to the console. */
  transformToFragment(source: Node, output: Document): DocumentFragment | null {
    checkNodes(arguments, "transformToFragment", ["Node", "Document"]);
    const method = output.contentType === "text/html" ? "html" : undefined;
    return this.#transform(source, method, (result) => toFragment(result, output));
  }

  /** Null on failure, whose cause goes to the console. */
  transformToDocument(source: Node): Document | null {
    checkNodes(arguments, "transformToDocument", ["Node"]);
    return this.#transform(source, undefined, toDocument);
  }

  setParameter(_namespaceURI: string | null, localName: string, value: unknown): void {
    checkCount(arguments, "setParameter", 3);
    this.#params.set(`${localName}`, `${value}`);
  }

  getParameter(_namespaceURI: string | null, localName: string): string | null {
    checkCount(arguments, "getParameter", 2);
    return this.#params.get(`${localName}`) ?? null;
  }

  removeParameter(_namespaceURI: string | null, localName: string): void {
    checkCount(arguments, "removeParameter", 2);
    this.#params.delete(`${localName}`);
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
      const stylesheet = this.#stylesheet.compiled(budget);
      return parse(runNow({ stylesheet, source, params: this.#params, budget, method }));
    } catch (error) {
      reportFailure(error);
      return null;
    }
  }
}

// As on any class of the web's, whatever a minifier does.
Object.defineProperty(XSLTProcessor, "name", { value: "XSLTProcessor" });
for (const name of Object.getOwnPropertyNames(XSLTProcessor.prototype))
  Object.defineProperty(XSLTProcessor.prototype, name, { enumerable: name !== "constructor" });
