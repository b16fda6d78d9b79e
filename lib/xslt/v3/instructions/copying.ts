// Section 11.9 of XSLT 3.0.

import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { ANY_ITEM, optional } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { startCopy } from "../../../runtime/xslt/v3/content.js";
import { copyItems } from "../../../runtime/xslt/v3/copies.js";
import { ELEMENT } from "../../../xml/tree.js";
import { converted } from "../../../xpath/v3/terms/conversions.js";
import { boxed } from "../../../xpath/v3/terms/held.js";
import { eachItem, sequenceCode } from "../../../xpath/v3/terms/term.js";
import type { StyleCompiler } from "../../codegen/compiler.js";
import { writeAttributeSets } from "../../codegen/elements.js";
import type { AttributeSet } from "../../model.js";
import type { Statement } from "../model.js";
import type { Element } from "../read/element.js";
import type { Scope } from "../read/scope.js";
import { WHOLE_FOCUS } from "./calls.js";
import { forEach } from "./control.js";
import { attributeSetsOf, elementContent } from "./elements.js";
import { giving, type InstructionReader, statement } from "./statements.js";

export function writeShallowCopy(
  c: StyleCompiler,
  out: string,
  keepsNamespaces: boolean,
  sets: readonly AttributeSet[],
  writeContent: () => void,
): void {
  const { code, focus } = c;
  const kind = code.constant(code.apply(startCopy, focus.tree, focus.node, out, String(keepsNamespaces)), "kind");
  code.block(`if (${kind} >= 0)`, () => {
    if (sets.length > 0) code.block(`if (${kind} === ${ELEMENT})`, () => writeAttributeSets(c, sets, out));
    writeContent();
    code.line(`if (${kind} === ${ELEMENT}) ${out}.endElement(); else ${out}.endDocument();`);
  });
}

function copyContext(at: Element, scope: Scope): Statement {
  const body = elementContent(at, scope);
  const sets = attributeSetsOf(at, scope);
  return statement(at, { body, expressions: sets.length > 0 ? [WHOLE_FOCUS] : [] }, (c, target) =>
    writeShallowCopy(c, target.code, at.isYes("copy-namespaces", true), sets, () =>
      c.passes.writeBody(c, body, target),
    ),
  );
}

export const COPYING: Readonly<Record<string, InstructionReader>> = {
  copy(at, scope) {
    const given = scope.optionalExpression(at, "select");
    if (given === undefined) return copyContext(at, scope);
    const select = converted(given, optional(ANY_ITEM), role("What xsl:copy selects", "XTTE3180"));
    return forEach(at, select, [copyContext(at, scope.focusedOn(select.sequence.item))]);
  },
  "copy-of"(at, scope) {
    at.children([]);
    const select = scope.expression(at, "select");
    const keepsNamespaces = at.isYes("copy-namespaces", true);
    const keepsAccumulators = at.isYes("copy-accumulators");
    if (select.sequence.item.is === "atomic") return giving(at, select);
    return statement(at, { expressions: [select] }, (c, { code: out }) => {
      const copy = (value: string): string =>
        `${c.code.apply(copyItems, value, out, String(keepsNamespaces), String(keepsAccumulators))};`;
      if (select.type !== "node-set" || !keepsNamespaces || keepsAccumulators)
        c.code.line(copy(sequenceCode(c, select)));
      else
        eachItem(c, select, (item) =>
          c.code.line(item.as === "node" ? `${out}.copy(${item.tree}, ${item.node});` : copy(boxed(c.code, item))),
        );
    });
  },
};
