// This folder has the functions that turn text into nodes and values into text, and those that find nodes by ID.
// Section 14.7 of Functions and Operators: parsing and serializing.

import { XmlTransformError } from "../../../../../base/errors.js";
import { retrying } from "../../../../../base/pending.js";
import { copyNode } from "../../../../../output/copy.js";
import { expandedName } from "../../../../../xml/names.js";
import { readText } from "../../../../../xml/read/read-text.js";
import { ELEMENT, type Tree } from "../../../../../xml/tree.js";
import type { Environment } from "../../../library.js";
import type { StaticContext } from "../../context.js";
import { describeValue } from "../../values/accessors.js";
import { fail } from "../../values/errors.js";
import { type Item, NodeItem } from "../../values/items.js";
import { MapItem } from "../../values/maps.js";
import { type Definition, define, type FunctionTable } from "../define.js";
import {
  parametersFromElement,
  parametersFromMap,
  SERIALIZATION_NAMESPACE,
  type SerializationParameters,
} from "./parameters.js";
import { ResultBuilder } from "./result-builder.js";
import { serialize } from "./serialize.js";

/** With no way to load entities, the reader leaves the external ones unread. */
function parseDocument({ baseUrl }: StaticContext, { limits, deadline }: Environment, content: string): Tree {
  try {
    return readText({ content, url: baseUrl, name: "the parsed text" }, { limits, deadline });
  } catch (error) {
    if (!(error instanceof XmlTransformError)) throw error;
    // The error's place must be that of the call, so its place in the text goes into the message.
    if (error.code !== "xml-syntax" && error.code !== "access-denied")
      throw new XmlTransformError(error.code, error.reason);
    return fail("FODC0006", `The text is not well-formed XML at line ${error.line}: ${error.reason}`);
  }
}

/** XML 1.0, section 4.3.1. */
const TEXT_DECLARATION = /^<\?xml(?:\s+version\s*=\s*(["'])1\.\d+\1)?\s+encoding\s*=\s*(["'])[a-zA-Z][\w.-]*\2\s*\?>/;

function parseFragment(context: StaticContext, environment: Environment, text: string): Tree {
  const wrapped = parseDocument(context, environment, `<fragment>${text.replace(TEXT_DECLARATION, "")}</fragment>`);
  const out = new ResultBuilder(context, environment.limits);
  for (const child of wrapped.children(wrapped.documentElement())) copyNode(wrapped, child, out);
  return out.finish();
}

function parser(result: "document-node()?" | "document-node(element(*))?", parse: typeof parseDocument): Definition {
  return define(
    ["static", "environment", "xs:string?"],
    result,
    (context, environment, text) =>
      text === undefined ? undefined : new NodeItem(parse(context, environment, text), 0),
    { creates: true },
  );
}

function parametersOf(given: Item | undefined): SerializationParameters {
  if (given === undefined) return {};
  if (given instanceof MapItem) return parametersFromMap(given);
  const isParameters =
    given instanceof NodeItem &&
    given.tree.kinds[given.node] === ELEMENT &&
    given.tree.name(given.node).expanded === expandedName(SERIALIZATION_NAMESPACE, "serialization-parameters");
  if (isParameters) return parametersFromElement(given);
  return fail(
    "XPTY0004",
    `serialize() takes a map or an output:serialization-parameters element, not ${describeValue(given)}.`,
  );
}

export const MARKUP_FUNCTIONS: FunctionTable = {
  "parse-xml": parser("document-node(element(*))?", parseDocument),
  "parse-xml-fragment": parser("document-node()?", parseFragment),
  serialize: [
    define(["environment", "sequence"], "xs:string", (environment, value) =>
      serialize(value, { environment, omitXmlDeclaration: true }),
    ),
    // It may have to wait for an encoding to load.
    define(
      ["environment", "sequence", "item()?"],
      "xs:string",
      (environment, value, given) =>
        retrying(() => serialize(value, { environment, omitXmlDeclaration: true, ...parametersOf(given) })),
      { waits: true },
    ),
  ],
};
