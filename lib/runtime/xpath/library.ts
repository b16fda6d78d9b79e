import type { Deadline } from "../../base/deadline.js";
import type { Limits } from "../../base/limits.js";
import type { NamespaceScope } from "../../xml/names.js";
import type { Tree } from "../../xml/tree.js";
import type { Value, ValueType } from "./values.js";

/** What every function may know of the transform that calls it. */
export interface Environment {
  readonly limits: Limits;
  readonly deadline: Deadline;
  readonly locale: string;
  /** The application has chosen it, so XSLT 2.0 and 3.0 sort by it too. */
  readonly isLocaleChosen?: boolean;
}

export interface CallContext {
  readonly environment: Environment;
  /** The context node. */
  readonly tree: Tree;
  readonly node: number;
  /** The namespaces in scope where the call is written. */
  readonly namespaces: NamespaceScope;
}

/** A function that is known when a stylesheet is compiled, such as those of EXSLT. */
export interface LibraryFunction {
  /** Arguments are converted to these types before the call: "node-set" gives a `NodeSet`, and "any" a `Value`. */
  readonly parameters: readonly ValueType[];
  /** How many arguments must be given. Default: all. */
  readonly required?: number;
  readonly returns: ValueType;
  /** Set where equal arguments can give different results, as with the clock or random numbers. */
  readonly volatile?: boolean;
  /** Is called in this one's place where the result is at once used as text. */
  readonly asText?: LibraryFunction;
  /** It is synchronous, and fails with an `XmlTransformError` that has no location; the engine adds that. */
  readonly call: (context: CallContext, ...args: never[]) => Value;
}

/** Functions by expanded name, `{uri}local`. */
export type FunctionLibrary = ReadonlyMap<string, LibraryFunction>;
