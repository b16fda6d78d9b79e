// The functions that XSLT 3.0 adds to XPath (appendix G). resolve.ts finds these and all others by name.

import { excerpt } from "../../../base/errors.js";
import { PACKAGE_VERSION } from "../../../base/version.js";
import { XSLT_NAMESPACE } from "../../../runtime/namespaces.js";
import { FUNCTION_NAMESPACE } from "../../../runtime/xpath/v3/context.js";
import { define } from "../../../runtime/xpath/v3/functions/define.js";
import { ANY_ATOM, ANY_ITEMS, many, type SequenceType } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { ATOMIC_TYPES, SCHEMA_NAMESPACE } from "../../../runtime/xpath/v3/values/atomic-types.js";
import { fail } from "../../../runtime/xpath/v3/values/errors.js";
import { type AtomicItem, type Sequence, unwrap } from "../../../runtime/xpath/v3/values/items.js";
import type { MergeGroup } from "../../../runtime/xslt/v3/merge.js";
import type { Run3 } from "../../../runtime/xslt/v3/run.js";
import { QName } from "../../../xml/names.js";
import { NEEDS_LOCALS } from "../../../xpath/syntax.js";
import { OTHER_SCHEMA_TYPES } from "../../../xpath/v3/parser/types.js";
import { textOf } from "../../../xpath/v3/terms/conversions.js";
import { contextTerm, failing, stringTerm } from "../../../xpath/v3/terms/primaries.js";
import { operandOf, sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";
import { DOCUMENT_ELEMENTS } from "../../read/vocabulary.js";
import { nameFromText } from "../instructions/results.js";
import { inStylesheet } from "../instructions/statements.js";
import type { Element } from "../read/element.js";
import { ABSENT, HIDDEN, NO_VALUE, type Scope } from "../read/scope.js";
import { XSLT_3_ELEMENTS } from "../read/vocabulary.js";
import { ACCUMULATOR_FUNCTIONS } from "./accumulators.js";
import { compiled, plain, type XsltFunction } from "./callee.js";
import { DOCUMENT_FUNCTIONS } from "./documents.js";
import { key } from "./keys.js";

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

/** A name that a function got as a string. */
export function nameArgument(text: string, at: Element, code: string, defaultUri?: string): QName {
  return (
    nameFromText(text, at, defaultUri) ??
    fail(code, `Found ${excerpt(text)} where a name with a declared prefix is expected.`)
  );
}

function present(value: Sequence, code: string, what: string): Sequence {
  return value === NO_VALUE ? fail(code, `There is no ${what} here.`) : value;
}

/** A part of the dynamic context. Its type is known where the instruction that sets it lies around the call. */
function hiddenValue(name: string, sequence: SequenceType, code: string, what: string): XsltFunction {
  return compiled([], "item()*", (_, { isDynamic }, scope) => {
    const value = (isDynamic ? undefined : scope.local(name)) ?? ABSENT;
    if (value.sequence !== ANY_ITEMS) return value;
    return term({
      sequence,
      parts: [value],
      operand: (c) => ({ as: "any", code: c.code.apply(present, sequenceCode(c, value), `"${code}"`, `"${what}"`) }),
    });
  });
}

function regexGroup(match: RegExpExecArray | Sequence, group: AtomicItem): string {
  return (match === NO_VALUE ? undefined : (match as RegExpExecArray)[Number(unwrap(group))]) ?? "";
}

function ofMergeGroup(
  scope: Scope,
  code: string,
  args: readonly Term[],
  read: (group: MergeGroup, name?: string) => Sequence,
): Term {
  const group = scope.local(HIDDEN.merge);
  if (group === undefined) return failing(code, "There is no merge group here. It exists only in xsl:merge-action.");
  return term({
    sequence: ANY_ITEMS,
    parts: [group, ...args],
    operand: (c) => ({
      as: "any",
      code: c.code.apply(read, sequenceCode(c, group), ...args.map((name) => c.string(name))),
    }),
  });
}

/** These read what an instruction around the call has set. A pattern cannot call them, and the error is this one. */
export const BARRED_FROM_PATTERNS: ReadonlyMap<string, string> = new Map([
  ["current-group", "XTSE1060"],
  ["current-grouping-key", "XTSE1070"],
  ["current-merge-group", "XTSE3470"],
  ["current-merge-key", "XTSE3500"],
]);

/** These ask about the running stylesheet, so static expressions and `xsl:evaluate` cannot call them. */
export const RUNNING_FUNCTIONS: ReadonlyMap<string, XsltFunction> = new Map(
  Object.entries<XsltFunction>({
    ...ACCUMULATOR_FUNCTIONS,
    ...DOCUMENT_FUNCTIONS,
    key,
    current: compiled([], "item()", (_, { isDynamic }, { focus }) => {
      const item = contextTerm(isDynamic ? undefined : focus, "XTDE1360");
      return term({
        sequence: item.sequence,
        needs: NEEDS_LOCALS,
        operand: (c) => operandOf(c.at({ position: "1", size: "1", ...inStylesheet(c).current }), item),
      });
    }),
    "current-group": hiddenValue(HIDDEN.group, { ...ANY_ITEMS }, "XTDE1061", "current group"),
    "current-grouping-key": hiddenValue(HIDDEN.key, many(ANY_ATOM), "XTDE1071", "current grouping key"),
    "regex-group": compiled(["xs:integer"], "xs:string", ([group], { isDynamic }, scope) => {
      const match = (isDynamic ? undefined : scope.local(HIDDEN.regex)) ?? ABSENT;
      return stringTerm([match, group], (c) =>
        c.code.apply(regexGroup, sequenceCode(c, match), sequenceCode(c, group)),
      );
    }),
    "current-merge-group": compiled(
      ["xs:string"],
      "item()*",
      (args, _, scope) => ofMergeGroup(scope, "XTDE3480", args.map(textOf), (group, name) => group.itemsOf(name)),
      0,
    ),
    "current-merge-key": compiled([], "xs:anyAtomicType*", (_, __, scope) =>
      ofMergeGroup(scope, "XTDE3510", [], (group) => group.key),
    ),
    "current-output-uri": plain("current-output-uri", () =>
      define(["dynamic"], "xs:anyURI?", (run) => (run as Run3).results.hrefs.at(-1) || undefined, { creates: true }),
    ),
  }),
);

/** These ask about the processor. */
export const PROCESSOR_FUNCTIONS: ReadonlyMap<string, XsltFunction> = new Map(
  Object.entries<XsltFunction>({
    "system-property": plain("system-property", (_, at) =>
      define(["xs:string"], "xs:string", (text) => {
        const { uri, local } = nameArgument(text, at, "XTDE1390");
        return (uri === XSLT_NAMESPACE && SYSTEM_PROPERTIES.get(local)) || "";
      }),
    ),
    "available-system-properties": plain("available-system-properties", () =>
      define([], "xs:QName*", () =>
        [...SYSTEM_PROPERTIES.keys()].map((local) => new QName(local, XSLT_NAMESPACE, "xsl")),
      ),
    ),
    "element-available": plain("element-available", (_, at) =>
      define(["xs:string"], "xs:boolean", (text) => {
        const { uri, local, expanded } = nameArgument(text, at, "XTDE1440", at.namespaces.lookup(""));
        return uri === XSLT_NAMESPACE ? XSLT_3_ELEMENTS.has(local) : DOCUMENT_ELEMENTS.includes(expanded);
      }),
    ),
    "type-available": plain("type-available", (_, at) =>
      define(["xs:string"], "xs:boolean", (text) => {
        const { uri, local } = nameArgument(text, at, "XTDE1428", at.settings.elementNamespace);
        return uri === SCHEMA_NAMESPACE && (ATOMIC_TYPES.has(local) || OTHER_SCHEMA_TYPES.includes(local));
      }),
    ),
  }),
);

/** Section 10.4.1. */
export function isBarredFromEvaluate({ uri, local, expanded }: QName, arity: number, { compilation }: Scope): boolean {
  if (uri === FUNCTION_NAMESPACE)
    return (RUNNING_FUNCTIONS.has(local) && !["copy-of", "snapshot"].includes(local)) || PROCESSOR_FUNCTIONS.has(local);
  return (
    (compilation.functions.get(`${expanded}#${arity}`)?.at as Element | undefined)?.attribute("visibility")?.trim() ===
    "private"
  );
}
