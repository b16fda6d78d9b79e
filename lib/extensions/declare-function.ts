import { excerpt, XmlTransformError } from "../base/errors.js";
import type { InputValue, XmlNode, XPathValue } from "../nodes/xml-node.js";

/** What a function gets for a "context" entry in its list of types. */
export interface ExtensionContext {
  /** The context node of the call. */
  readonly node: XmlNode;
  readonly locale: string;
  /** Adds a file to `result.files`, under a relative path. */
  emitFile(path: string, content: string | Uint8Array): void;
  /** Reads a string as an XML document, which the function can return. */
  parseXml(xml: string): XmlNode;
}

interface ArgumentTypes {
  string: string;
  number: number;
  boolean: boolean;
  date: Date;
  /** The first node, if there is one. */
  node: XmlNode | undefined;
  nodes: XmlNode[];
  any: XPathValue;
}

export type PlainArgumentType = keyof ArgumentTypes;

/** A trailing "?" marks an argument that may be left out. "context" is supplied, and takes no argument. */
export type ArgumentType = PlainArgumentType | `${PlainArgumentType}?` | "context";

type ArgumentOf<Type> = Type extends PlainArgumentType
  ? ArgumentTypes[Type]
  : Type extends `${infer Plain extends PlainArgumentType}?`
    ? ArgumentTypes[Plain] | undefined
    : ExtensionContext;

export type ArgumentsOf<Types extends readonly ArgumentType[]> = {
  -readonly [Index in keyof Types]: ArgumentOf<Types[Index]>;
};

// biome-ignore lint/suspicious/noConfusingVoidType: a function that only emits a file returns nothing
export type ExtensionResult = InputValue | void | PromiseLike<InputValue | void>;

const DECLARED_TYPES = Symbol.for("next-xml-transform.argument-types");
const PLAIN_TYPES: readonly PlainArgumentType[] = ["string", "number", "boolean", "date", "node", "nodes", "any"];

function isArgumentType(type: unknown): boolean {
  return type === "context" || PLAIN_TYPES.some((plain) => type === plain || type === `${plain}?`);
}

/** Declares the types that a stylesheet's arguments are converted to before `implementation` is called. */
export function declareFunction<const Types extends readonly ArgumentType[], Result extends ExtensionResult>(
  types: Types,
  implementation: (...args: ArgumentsOf<Types>) => Result,
): (...args: ArgumentsOf<Types>) => Result {
  if (!Array.isArray(types) || typeof implementation !== "function") {
    throw new XmlTransformError(
      "invalid-options",
      'declareFunction takes a list of types and a function, as in declareFunction(["nodes"], (rows) => rows.length).',
    );
  }
  for (const type of types) {
    if (isArgumentType(type)) continue;
    throw new XmlTransformError(
      "invalid-options",
      `declareFunction found the type ${excerpt(String(type))} but expected one of ${PLAIN_TYPES.join(", ")} or context.`,
    );
  }
  // A new function, so that one implementation can be declared in two ways.
  function declared(this: unknown, ...args: ArgumentsOf<Types>): Result {
    return Reflect.apply(implementation, this, args);
  }
  return Object.defineProperty(declared, DECLARED_TYPES, { value: [...types] });
}

export function declaredTypes(method: object): readonly ArgumentType[] | undefined {
  return (method as { [DECLARED_TYPES]?: readonly ArgumentType[] })[DECLARED_TYPES];
}
