// Section 21.3 of XSLT 3.0.

import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { many, one } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { mergedMaps } from "../../../runtime/xslt/v3/content.js";
import { converted } from "../../../xpath/v3/terms/conversions.js";
import { mapConstructor } from "../../../xpath/v3/terms/function-items.js";
import { sequenceCode, term } from "../../../xpath/v3/terms/term.js";
import { selectionOrBody } from "../read/content.js";
import { bodyTerm } from "./body-values.js";
import { giving, type InstructionReader } from "./statements.js";

export const MAPS: Readonly<Record<string, InstructionReader>> = {
  map(at, scope) {
    const maps = converted(bodyTerm(scope.body(at)), many({ is: "map" }), role("The content of xsl:map", "XTTE3375"));
    return giving(
      at,
      term({
        sequence: one({ is: "map" }),
        parts: [maps],
        operand: (c) => ({ as: "any", code: c.code.apply(mergedMaps, sequenceCode(c, maps)) }),
      }),
    );
  },
  "map-entry": (at, scope) =>
    giving(at, mapConstructor([[scope.expression(at, "key"), bodyTerm(selectionOrBody(at, scope, "XTSE3280"))]])),
};
