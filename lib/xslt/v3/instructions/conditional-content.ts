// Section 8.4 of XSLT 3.0.

import { ANY_ITEMS } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { isVacuous, populated } from "../../../runtime/xslt/v3/content.js";
import { sequenceCode, term } from "../../../xpath/v3/terms/term.js";
import type { Statement } from "../model.js";
import { selectionOrBody } from "../read/content.js";
import type { Element } from "../read/element.js";
import { bodyTerm, gatherSequence } from "./body-values.js";
import { sequenceOfStatements } from "./control.js";
import { giving, type InstructionReader, statement } from "./statements.js";

function keywordOf({ at, is }: Statement): string {
  return is === "choose" ? (at as Element).xsl : "";
}

export function isConditionalContent(inner: Statement): boolean {
  return keywordOf(inner) === "on-empty" || keywordOf(inner) === "on-non-empty";
}

/** A sequence constructor with `xsl:on-empty` or `xsl:on-non-empty`. Its other instructions run first. */
export function withConditionalContent(parent: Element, body: readonly Statement[]): Statement {
  const early = body.slice(0, -1).find((inner) => keywordOf(inner) === "on-empty");
  (early?.at as Element | undefined)?.refuse("XTSE0010", "xsl:on-empty must come once, and last.");
  return statement(parent, { body }, (c, target) => {
    const { code, passes } = c;
    const values = body.map((inner) => {
      if ("around" in inner) passes.writeBody(c, [inner], target);
      return "around" in inner || isConditionalContent(inner)
        ? undefined
        : gatherSequence(c, [inner], inner.at, `${target.code}.isTemporary`);
    });
    const isEmpty = code.constant(
      values.flatMap((value) => (value === undefined ? [] : code.apply(isVacuous, value))).join(" && ") || "true",
      "isEmpty",
    );
    const isReplaced = keywordOf(body[body.length - 1]) === "on-empty" ? isEmpty : "false";
    for (const [index, inner] of body.entries()) {
      if (values[index] !== undefined) code.line(`if (!${isReplaced}) ${target.code}.append(${values[index]});`);
      else if (isConditionalContent(inner))
        code.block(`if (${keywordOf(inner) === "on-empty" ? "" : "!"}${isEmpty})`, () =>
          passes.writeBody(c, [inner], target),
        );
    }
  });
}

const conditionalContent: InstructionReader = (at, scope) =>
  sequenceOfStatements(at, selectionOrBody(at, scope, "XTSE3185"));

export const CONDITIONAL_CONTENT: Readonly<Record<string, InstructionReader>> = {
  "on-empty": conditionalContent,
  "on-non-empty": conditionalContent,
  "where-populated"(at, scope) {
    const content = bodyTerm(scope.body(at), false, false);
    return giving(
      at,
      term({
        sequence: ANY_ITEMS,
        parts: [content],
        operand: (c) => ({ as: "any", code: c.code.apply(populated, sequenceCode(c, content)) }),
      }),
    );
  },
};
