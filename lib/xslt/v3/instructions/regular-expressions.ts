// Section 17.1 of XSLT 3.0.

import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { ANY_ITEMS, atomicType, ONE_STRING, optional } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { STRING } from "../../../runtime/xpath/v3/values/atomic-types.js";
import { piecesOf } from "../../../runtime/xslt/v3/content.js";
import { converted, convertedCompatibly, textOf } from "../../../xpath/v3/terms/conversions.js";
import { focusOnItem } from "../../../xpath/v3/terms/held.js";
import { reference, variableOfType } from "../../../xpath/v3/terms/primaries.js";
import type { Statement } from "../model.js";
import type { Element } from "../read/element.js";
import { ABSENT, HIDDEN, type Scope } from "../read/scope.js";
import { statement } from "./statements.js";

export function analyzeString(at: Element, scope: Scope): Statement {
  const children = at.children(["matching-substring", "non-matching-substring", "fallback"]);
  const order = children.map(({ xsl }) => xsl[0]).join("");
  if (!/^m?n?f*$/.test(order))
    at.refuse(
      "XTSE0010",
      "xsl:analyze-string takes one xsl:matching-substring, and then one xsl:non-matching-substring.",
    );
  if (!/^[mn]/.test(order))
    at.refuse("XTSE1130", "xsl:analyze-string needs an xsl:matching-substring or an xsl:non-matching-substring.");
  scope.stylesheet.needsWatchdog = true;
  const convert = at.isBackwardsCompatible ? convertedCompatibly : converted;
  const text = textOf(
    convert(scope.expression(at, "select"), optional(atomicType(STRING)), role("What xsl:analyze-string selects")),
  );
  const expressions = [text, scope.template(at, "regex"), scope.template(at, "flags", "")];
  const match = variableOfType("", ANY_ITEMS);
  const [matching, other] = ["matching-substring", "non-matching-substring"].map((name, index) => {
    const element = children.find(({ xsl }) => xsl === name);
    return element === undefined
      ? []
      : scope
          .focusedOn(ONE_STRING.item)
          .withValue(HIDDEN.regex, index === 0 ? reference(match) : ABSENT)
          .body(element);
  });
  return statement(at, { expressions, innerBody: [...matching, ...other] }, (c, target) => {
    const { code } = c;
    const pieces = code.constant(code.apply(piecesOf, ...expressions.map((part) => c.string(part))), "pieces");
    const index = code.name("index");
    code.loop(`for (let ${index} = 0; ${index} < ${pieces}.length; ${index}++)`, () => {
      const piece = code.constant(`${pieces}[${index}]`, "piece");
      const write = (body: readonly Statement[], item: string): void =>
        c.passes.writeBody(
          c.movedTo(
            focusOnItem(
              code,
              { as: "string", code: code.hold(item) },
              ONE_STRING.item,
              `(${index} + 1)`,
              `${pieces}.length`,
            ),
          ),
          body,
          target,
        );
      c.bind(match, { as: "any", code: piece });
      code.block(`if (typeof ${piece} === "string")`, () => write(other, piece));
      code.block("else", () => write(matching, `${piece}[0]`));
    });
  });
}
