import type { MaybePromise } from "../../base/pending.js";
import type { Serialized } from "../../output/settings.js";
import type { Tree } from "../../xml/tree.js";
import type { Environment } from "../xpath/library.js";
import type { Value } from "../xpath/values.js";

/** A function of the application. `tree` and `node` are the context node of the call. */
export interface HostFunction {
  (args: Value[], tree: Tree, node: number): MaybePromise<Value>;
  /** Which nodes it gets as nodes, and not as their text: those in its arguments, or the context node as well. */
  readonly seesNodes?: "arguments" | "context";
}

/** The application's functions, by namespace URI and local name. */
export interface HostFunctions {
  has(uri: string, local: string): boolean;
  /** Asked once per transform and name, when it is first called. Throws an `extension` error if there is none. */
  find(uri: string, local: string): HostFunction;
  /** The engine runs inside this, so that its scripts and regular expressions, if it has any, share one watchdog. */
  guard<T>(run: () => T): T;
}

/**
 * All that a running stylesheet can reach. The engine gives an `XmlTransformError` from here its stylesheet line,
 * lets any other exception through untouched, and holds each promise to the deadline.
 */
export interface Host extends Environment {
  readonly functions: HostFunctions;
  /** Drop white-space-only text from every source document, as asp:Xml did. */
  readonly stripWhitespace: boolean;
  /** For `document()`. The same resource gives the same tree. */
  loadDocument(href: string, baseUrl: string): MaybePromise<Tree>;
  /** For `xsl:message`. */
  message(text: string): void;
  /** For `exsl:document`. `href` is as the stylesheet gave it, and not yet checked. */
  writeDocument(href: string, result: Serialized): void;
  /** Go on past the errors that asp:Xml or libxslt went on past. */
  readonly overlooksFlaws?: boolean;
  /** Receives advice on likely mistakes. Where it is absent, the engine does not look for them. */
  readonly warn?: (text: string) => void;
}

/** What XPath 3.1 can read beyond XML documents. */
export interface ReadingHost extends Host {
  /** Where the principal result will be written, if that is known. */
  readonly outputUrl?: string;
  /** Makes a reference absolute. */
  locate(href: string, baseUrl: string): string;
  loadDocument(href: string, baseUrl: string): MaybePromise<Tree>;
  loadText(href: string, baseUrl: string, encoding?: string): MaybePromise<string>;
  /** Gives the URLs of the collection's documents. */
  listCollection(href: string, baseUrl: string): MaybePromise<string[]>;
}
