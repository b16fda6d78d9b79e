// Most of a long template is markup that is the same on every run. Each unbroken stretch of it becomes one call, which
// leaves far less code to compile.

import type { Piece } from "../../runtime/xslt/output.js";
import { writeFixed } from "../../runtime/xslt/output.js";
import { quote } from "../../xpath/codegen/code-writer.js";
import type { FixedStretch, StyleCompiler } from "./compiler.js";

/** The stretch that the last statement wrote to this sink. A listing keeps the pieces apart, to be read. */
export function openStretch({ state, code }: StyleCompiler, out: string): FixedStretch | undefined {
  const { stretch } = state;
  return stretch?.end === code.progress && stretch.out === out && code.annotator === undefined ? stretch : undefined;
}

export function writePiece(compiler: StyleCompiler, out: string, piece: Piece): void {
  const { state, code } = compiler;
  const pieces = openStretch(compiler, out)?.pieces;
  if (pieces !== undefined) {
    if (pieces.push(piece) === 2) code.replaceLast(`${code.apply(writeFixed, code.use(pieces), out)};`);
    return;
  }
  if (piece === null) code.line(`${out}.endElement();`);
  else if (typeof piece === "string") code.line(`${out}.plainText(${quote(piece)});`);
  else code.line(`${out}.startLiteral(${code.use(piece)});`);
  state.stretch = { out, pieces: [piece], end: code.progress };
}
