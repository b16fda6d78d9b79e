import { didYouMean } from "../../../base/text/suggest.js";
import { failing } from "../../../xpath/v3/terms/primaries.js";
import { EXSLT_RESULT } from "../../read/vocabulary.js";
import { exsltResult } from "../functions/exslt.js";
import type { Statement } from "../model.js";
import { type Element, misplacedCode } from "../read/element.js";
import type { Scope } from "../read/scope.js";
import { XSLT_3_ELEMENTS } from "../read/vocabulary.js";
import { CALLS } from "./calls.js";
import { CONDITIONAL_CONTENT, isConditionalContent, withConditionalContent } from "./conditional-content.js";
import { CONTROL, sequenceOfStatements } from "./control.js";
import { COPYING } from "./copying.js";
import { ELEMENTS, literalElement } from "./elements.js";
import { evaluate } from "./evaluate.js";
import { forEachGroup } from "./grouping.js";
import { ITERATION } from "./iteration.js";
import { LEAVES, literalText } from "./leaves.js";
import { MAPS } from "./maps.js";
import { merge } from "./merging.js";
import { number } from "./numbering.js";
import { analyzeString } from "./regular-expressions.js";
import { EXTENSION_INSTRUCTIONS, RESULTS } from "./results.js";
import { giving, type InstructionReader } from "./statements.js";
import { tryCatch } from "./try-catch.js";
import { declareVariable } from "./variables.js";

const READERS: ReadonlyMap<string, InstructionReader> = new Map(
  Object.entries<InstructionReader>({
    ...CALLS,
    ...CONDITIONAL_CONTENT,
    ...CONTROL,
    ...COPYING,
    ...ELEMENTS,
    ...ITERATION,
    ...LEAVES,
    ...MAPS,
    ...RESULTS,
    "analyze-string": analyzeString,
    evaluate,
    "for-each-group": forEachGroup,
    merge,
    number,
    try: tryCatch,
    // Its content is not compiled, but reading it evaluates each use-when.
    fallback: (at) => void at.content(),
  }),
);

/** An unknown instruction is an error only if it runs, and has no `xsl:fallback` (section 3.10). */
function fallback(at: Element, scope: Scope): Statement {
  const fallbacks = at.content().filter((item): item is Element => typeof item !== "string" && item.xsl === "fallback");
  if (fallbacks.length > 0)
    return sequenceOfStatements(
      at,
      fallbacks.map((element) => sequenceOfStatements(element, scope.body(element))),
    );
  const reason = `There is no instruction ${at.name.qname}. Give it an xsl:fallback.`;
  return at.xsl === "" ? giving(at, failing("XTDE1450", reason)) : at.refuse("XTSE0010", reason);
}

function readInstruction(at: Element, scope: Scope): Statement | undefined {
  const { xsl, name } = at;
  if (name.expanded === EXSLT_RESULT) return exsltResult(at, scope);
  if (xsl === "") {
    const reader = at.inherited.extensions.has(name.uri)
      ? (EXTENSION_INSTRUCTIONS.get(name.expanded) ?? fallback)
      : literalElement;
    return reader(at, scope);
  }
  const reader = READERS.get(xsl);
  if (reader !== undefined) {
    at.checkAttributes();
    return reader(at, scope);
  }
  if (at.isForwardsCompatible) return fallback(at, scope);
  const reason = XSLT_3_ELEMENTS.has(xsl)
    ? `${name.qname} cannot stand here.`
    : `XSLT 3.0 has no element ${name.qname}.${didYouMean(xsl, XSLT_3_ELEMENTS.keys())}`;
  return at.refuse(misplacedCode(at), reason);
}

/** Reads a sequence constructor. `onError` throws, or notes the error so that reading can go on. */
export function readBody(
  parent: Element,
  outer: Scope,
  items: readonly (Element | string)[],
  onError: (error: unknown) => void,
): Statement[] {
  const body: Statement[] = [];
  let scope = outer;
  for (const item of items) {
    try {
      if (typeof item === "string") {
        body.push(literalText(parent, scope, item));
      } else if (item.xsl === "variable") {
        item.checkAttributes();
        const { declaration, local } = declareVariable(item, scope);
        body.push(declaration);
        scope = scope.with(local);
      } else {
        const instruction = readInstruction(item, scope);
        if (instruction !== undefined) body.push(instruction);
      }
    } catch (error) {
      onError(error);
      // The variable is still declared, so that its uses are not reported as well.
      if (typeof item !== "string" && item.xsl === "variable")
        scope = scope.withValue(item.attribute("name") ?? "", failing("XPST0008", ""));
    }
  }
  return body.some(isConditionalContent) ? [withConditionalContent(parent, body)] : body;
}
