// What instructions that write the result call.

import { XmlTransformError } from "../../base/errors.js";
import type { LiteralElement, Sink } from "../../output/sink.js";

/** The sink of a `func:function`, which may not write to the result. */
export const NO_OUTPUT: object = new Proxy(
  {},
  {
    get: () => (text: unknown) => {
      if (text === "") return;
      throw new XmlTransformError("runtime", "A function cannot write to the result. Put this inside func:result.");
    },
  },
);

/** A start tag, plain text, or null for an end tag. */
export type Piece = LiteralElement | string | null;

export function writeFixed(pieces: readonly Piece[], out: Sink): void {
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    if (piece === null) out.endElement();
    else if (typeof piece === "string") out.plainText(piece);
    else out.startLiteral(piece);
  }
}
