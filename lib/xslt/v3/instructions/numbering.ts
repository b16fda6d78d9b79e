// xsl:number: section 12 of XSLT 3.0. The counting is 1.0's.

import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { ANY_NODE, one } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { NumberList } from "../../../runtime/xslt/v3/number-list.js";
import { focusOn } from "../../../xpath/codegen/context.js";
import { atomized, converted, firstItem } from "../../../xpath/v3/terms/conversions.js";
import { nodeOf } from "../../../xpath/v3/terms/held.js";
import { contextTerm, stringTerm } from "../../../xpath/v3/terms/primaries.js";
import { operandOf, sequenceCode, type Term } from "../../../xpath/v3/terms/term.js";
import { inStylesheet } from "../../codegen/compiler.js";
import { Counter } from "../../codegen/numbering.js";
import type { Numbering } from "../../model.js";
import { expressionsOfPattern } from "../../walk.js";
import type { Statement } from "../model.js";
import type { Element } from "../read/element.js";
import type { Scope } from "../read/scope.js";
import { writingText } from "./leaves.js";

/** In the order that `NumberList` takes them. */
const SETTINGS: readonly string[] = [
  "format",
  "lang",
  "letter-value",
  "ordinal",
  "start-at",
  "grouping-separator",
  "grouping-size",
];

export function number(at: Element, scope: Scope): Statement {
  at.children([]);
  if (at.has("value") && ["select", "level", "count", "from"].some((name) => at.has(name))) {
    at.refuse("XTSE0975", 'With "value", xsl:number takes none of select, level, count and from.');
  }
  const settings = SETTINGS.map((name) =>
    scope.template(at, name, name === "format" || name === "start-at" ? "1" : ""),
  );
  const given = scope.optionalExpression(at, "value");
  const value = given && (at.isBackwardsCompatible ? firstItem(atomized(given)) : atomized(given));
  const counting: Pick<Numbering, "level" | "count" | "from"> = {
    level: (at.attribute("level")?.trim() ?? "single") as Numbering["level"],
    count: scope.optionalPattern(at, "count"),
    from: scope.optionalPattern(at, "from"),
  };
  const subject =
    value ??
    converted(
      scope.optionalExpression(at, "select") ?? contextTerm(scope.focus, "XTTE0990"),
      one(ANY_NODE),
      role("What xsl:number counts", at.has("select") ? "XTTE1000" : "XTTE0990"),
    );
  const parts = [
    subject,
    ...settings,
    ...expressionsOfPattern(counting.count),
    ...expressionsOfPattern(counting.from),
  ] as Term[];
  const text = stringTerm(parts, (compiler) => {
    const c = inStylesheet(compiler);
    const list = `${c.code.use(new NumberList())}.using(${settings.map((setting) => c.string(setting)).join(", ")})`;
    if (value !== undefined)
      return c.code.constant(`${list}.formatValues(${sequenceCode(c, value)}, ${at.isBackwardsCompatible})`);
    const counter = new Counter(c.at(focusOn(nodeOf(c.code, operandOf(c, subject)))), counting, true);
    return c.code.constant(`${list}.format(${counter.numbers()})`);
  });
  return writingText(at, text);
}
