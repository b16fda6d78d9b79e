// The functions that ask about the processor: section 20.4 of XSLT 3.0, and those of section 24.

import { PACKAGE_VERSION } from "../../../../base/version.js";
import type { NamespaceScope } from "../../../../xml/names.js";
import { QName } from "../../../../xml/names.js";
import { XSLT_NAMESPACE } from "../../../namespaces.js";
import { FUNCTION_NAMESPACE } from "../../../xpath/v3/context.js";
import type { Definition } from "../../../xpath/v3/functions/define.js";
import { define } from "../../../xpath/v3/functions/define.js";
import { ATOMIC_TYPES, OTHER_SCHEMA_TYPES, SCHEMA_NAMESPACE } from "../../../xpath/v3/values/atomic-types.js";
import type { AtomicItem } from "../../../xpath/v3/values/items.js";
import { unwrap } from "../../../xpath/v3/values/items.js";
import { nameArgument } from "../names.js";
import type { Run3 } from "../run.js";

const SYSTEM_PROPERTIES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    version: "3.0",
    vendor: "next-xml-transform",
    "vendor-url": "urn:next-xml-transform",
    "product-name": "next-xml-transform",
    "product-version": PACKAGE_VERSION,
    "is-schema-aware": "no",
    "supports-serialization": "yes",
    "supports-backwards-compatibility": "yes",
    "supports-namespace-axis": "yes",
    "supports-streaming": "no",
    "supports-dynamic-evaluation": "yes",
    "supports-higher-order-functions": "yes",
    "xpath-version": "3.1",
    "xsd-version": "1.1",
  }),
);

export const PROCESSOR_DEFINITIONS: Readonly<Record<string, Definition>> = {
  "system-property": define(["static", "xs:string"], "xs:string", ({ namespaces }, text) => {
    const { uri, local } = nameArgument(text, namespaces, "XTDE1390");
    return (uri === XSLT_NAMESPACE && SYSTEM_PROPERTIES.get(local)) || "";
  }),
  "available-system-properties": define([], "xs:QName*", () =>
    [...SYSTEM_PROPERTIES.keys()].map((local) => new QName(local, XSLT_NAMESPACE, "xsl")),
  ),
  "type-available": define(["static", "xs:string"], "xs:boolean", ({ namespaces }, text) => {
    const { uri, local } = nameArgument(text, namespaces, "XTDE1428", namespaces.lookup(""));
    return uri === SCHEMA_NAMESPACE && (ATOMIC_TYPES.has(local) || OTHER_SCHEMA_TYPES.includes(local));
  }),
};

export const RESULT_DEFINITIONS: Readonly<Record<string, Definition>> = {
  "current-output-uri": define(["dynamic"], "xs:anyURI?", (run) => (run as Run3).outputUrl, {
    creates: true,
  }),
};

/** `known` has the expanded names. */
export function hasElement(name: string, namespaces: NamespaceScope, known: ReadonlySet<string>): boolean {
  return known.has(nameArgument(name, namespaces, "XTDE1440", namespaces.lookup("")).expanded);
}

/** The numbers of arguments that a function takes, as ranges, by its expanded name. */
export type Arities = ReadonlyMap<string, readonly (readonly [least: number, most: number])[]>;

/** `known` has all but the application's functions. */
export function hasFunction(
  run: Run3,
  known: Arities,
  namespaces: NamespaceScope,
  text: string,
  arity?: AtomicItem,
): boolean {
  const { uri, local, expanded } = nameArgument(text, namespaces, "XTDE1400", FUNCTION_NAMESPACE);
  const count = arity === undefined ? undefined : Number(unwrap(arity));
  const takesIt = known
    .get(expanded)
    ?.some(([least, most]) => count === undefined || (least <= count && count <= most));
  return takesIt === true || run.hasHostFunction(uri, local);
}
