// XPath 3.1, on the same code generator as 1.0. parser/ reads an expression into the terms that terms/ makes, each of
// which knows its type and writes its own code. That code works on values/, and calls functions/. This file has the two
// contexts of section 2.1, as far as functions see them. Nothing here is loaded for XSLT 1.0.
import type { MaybePromise } from "../../../base/pending.js";
import type { NamespaceScope } from "../../../xml/names.js";
import type { Tree } from "../../../xml/tree.js";
import type { Environment } from "../library.js";
import type { Collation } from "./values/collations.js";
import type { DateTime } from "./values/dates.js";

export const FUNCTION_NAMESPACE = "http://www.w3.org/2005/xpath-functions";
export const MATH_NAMESPACE = `${FUNCTION_NAMESPACE}/math`;
export const MAP_NAMESPACE = `${FUNCTION_NAMESPACE}/map`;
export const ARRAY_NAMESPACE = `${FUNCTION_NAMESPACE}/array`;

/** Section 4.7.1 of Functions and Operators. */
export interface DecimalSymbols {
  readonly decimalSeparator: string;
  readonly groupingSeparator: string;
  readonly exponentSeparator: string;
  readonly infinity: string;
  readonly minusSign: string;
  readonly NaN: string;
  readonly percent: string;
  readonly perMille: string;
  readonly zeroDigit: string;
  readonly digit: string;
  readonly patternSeparator: string;
}

/** What is known where an expression is written. */
export interface StaticContext {
  /** The prefix "" is the default namespace for elements and types. */
  readonly namespaces: NamespaceScope;
  readonly baseUrl: string;
  /** The URL of the file that the expression is in. Its rights to read are that file's, whatever `baseUrl` says. */
  readonly ownUrl: string;
  readonly collation: Collation;
  /** By expanded name. The default one is "", and is always there. */
  readonly decimalFormats: ReadonlyMap<string, DecimalSymbols>;
  /** XPath 1.0 compatibility mode. */
  readonly isCompatible: boolean;
}

/** What a running expression can reach. All reading is under the application's rules. */
export interface DynamicContext {
  readonly environment: Environment;
  /** The same throughout a transform. */
  readonly now: DateTime;
  /** The same resource gives the same tree. These throw an `XmlTransformError`, for which `isMissing` may hold. */
  loadDocument(href: string, from: StaticContext): MaybePromise<Tree>;
  loadText(href: string, from: StaticContext, encoding?: string): MaybePromise<string>;
  /** The URLs in a collection. */
  listCollection(href: string, from: StaticContext): Promise<string[]>;
  /** For `fn:generate-id`. */
  generateId(tree: Tree, node: number): string;
  /** Advice for the author, which production may drop. */
  warn(text: string): void;
  /** For `fn:trace`. */
  message(text: string): void;
}
