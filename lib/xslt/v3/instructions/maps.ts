// Section 21.3 of XSLT 3.0.

import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { many, one } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { itemsOf, type Sequence } from "../../../runtime/xpath/v3/values/items.js";
import type { MapItem } from "../../../runtime/xpath/v3/values/maps.js";
import { converted } from "../../../xpath/v3/terms/conversions.js";
import { mapConstructor, mapOfDistinct } from "../../../xpath/v3/terms/function-items.js";
import { sequenceCode, term } from "../../../xpath/v3/terms/term.js";
import { bodyTerm, giving, type InstructionReader, selectionOrBody } from "./statements.js";

function merged(maps: Sequence): MapItem {
  return mapOfDistinct(
    (itemsOf(maps) as MapItem[]).flatMap((map) => map.entries()),
    "XTDE3365",
  );
}

export const MAPS: Readonly<Record<string, InstructionReader>> = {
  map(at, scope) {
    const maps = converted(bodyTerm(scope.body(at)), many({ is: "map" }), role("The content of xsl:map", "XTTE3375"));
    return giving(
      at,
      term({
        sequence: one({ is: "map" }),
        parts: [maps],
        operand: (c) => ({ as: "any", code: c.code.apply(merged, sequenceCode(c, maps)) }),
      }),
    );
  },
  "map-entry": (at, scope) =>
    giving(at, mapConstructor([[scope.expression(at, "key"), bodyTerm(selectionOrBody(at, scope, "XTSE3280"))]])),
};
