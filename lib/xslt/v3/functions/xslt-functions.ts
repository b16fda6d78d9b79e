// The functions that XSLT 3.0 adds to XPath (appendix G). resolve.ts finds these and all others by name.

import { XSLT_NAMESPACE } from "../../../runtime/namespaces.js";
import { FUNCTION_NAMESPACE } from "../../../runtime/xpath/v3/context.js";
import { ANY_ATOM, ANY_ITEMS, many, type SequenceType } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { present, regexGroup } from "../../../runtime/xslt/v3/dynamic-context.js";
import { hasElement, PROCESSOR_DEFINITIONS, RESULT_DEFINITIONS } from "../../../runtime/xslt/v3/functions/processor.js";
import type { QName } from "../../../xml/names.js";
import { expandedName } from "../../../xml/names.js";
import { NEEDS_LOCALS } from "../../../xpath/syntax.js";
import { textOf } from "../../../xpath/v3/terms/conversions.js";
import { booleanTerm, contextTerm, failing, stringTerm } from "../../../xpath/v3/terms/primaries.js";
import { operandOf, sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";
import { inStylesheet } from "../../codegen/compiler.js";
import { DOCUMENT_ELEMENTS } from "../../read/vocabulary.js";
import type { Element } from "../read/element.js";
import { ABSENT, HIDDEN, type Scope } from "../read/scope.js";
import { XSLT_3_ELEMENTS } from "../read/vocabulary.js";
import { ACCUMULATOR_FUNCTIONS } from "./accumulators.js";
import { compiled, plainFunctions, type XsltFunction } from "./callee.js";
import { DOCUMENT_FUNCTIONS } from "./documents.js";
import { key } from "./keys.js";

/** A part of the dynamic context. Its type is known where the instruction that sets it lies around the call. */
function hiddenValue(name: string, sequence: SequenceType, code: string, what: string): XsltFunction {
  return compiled([], "item()*", (_, { isDynamic }, scope) => {
    const value = (isDynamic ? undefined : scope.local(name)) ?? ABSENT;
    // Only a value that comes from a caller has no type, and only that can be absent.
    if (value.sequence !== ANY_ITEMS) return value;
    return term({
      sequence,
      parts: [value],
      operand: (c) => ({ as: "any", code: c.code.apply(present, sequenceCode(c, value), `"${code}"`, `"${what}"`) }),
    });
  });
}

function ofMergeGroup(
  scope: Scope,
  code: string,
  args: readonly Term[],
  read: (group: string, names: string) => string,
): Term {
  const group = scope.local(HIDDEN.merge);
  if (group === undefined) return failing(code, "There is no merge group here. It exists only in xsl:merge-action.");
  return term({
    sequence: ANY_ITEMS,
    parts: [group, ...args],
    operand: (c) => ({
      as: "any",
      code: read(sequenceCode(c, group), args.map((name) => c.string(name)).join(", ")),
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
        operand: (c) => operandOf(c.at({ position: "1", size: "1", ...inStylesheet(c).readCurrent() }), item),
      });
    }),
    "current-group": hiddenValue(HIDDEN.group, ANY_ITEMS, "XTDE1061", "current group"),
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
      (args, _, scope) =>
        ofMergeGroup(scope, "XTDE3480", args.map(textOf), (group, name) => `${group}.itemsOf(${name})`),
      0,
    ),
    "current-merge-key": compiled([], "xs:anyAtomicType*", (_, __, scope) =>
      ofMergeGroup(scope, "XTDE3510", [], (group) => `${group}.key`),
    ),
    ...plainFunctions(RESULT_DEFINITIONS),
  }),
);

const ELEMENT_NAMES: ReadonlySet<string> = new Set([
  ...[...XSLT_3_ELEMENTS.keys()].map((local) => expandedName(XSLT_NAMESPACE, local)),
  ...DOCUMENT_ELEMENTS,
]);

/** These ask about the processor. */
export const PROCESSOR_FUNCTIONS: ReadonlyMap<string, XsltFunction> = new Map(
  Object.entries<XsltFunction>({
    ...plainFunctions(PROCESSOR_DEFINITIONS),
    "element-available": compiled(["xs:string"], "xs:boolean", ([name], _, __, { namespaces }) =>
      booleanTerm([name], (c) =>
        c.code.apply(hasElement, c.string(textOf(name)), c.code.use(namespaces), c.code.use(ELEMENT_NAMES)),
      ),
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
