import { burn } from "../../../../../base/deadline.js";
import type { Limits } from "../../../../../base/limits.js";
import { StringBuilder } from "../../../../../base/string-builder.js";
import { checkOutputSize } from "../../../../../output/text-buffer.js";

/** A map, an array or a sequence, as it is written. */
export interface Bracketed<Value> {
  readonly open: string;
  readonly close: string;
  readonly members: readonly Value[];
  /** What comes before a member: its key and a colon. */
  label?(index: number): string;
}

/** Writes values that nest to any depth, within the limits. With `indents`, each member gets an indented line. */
export function layOut<Value>(
  root: Value,
  describe: (value: Value) => string | Bracketed<Value>,
  indents: boolean,
  limits: Limits,
): string {
  const text = new StringBuilder();
  let length = 0;
  const add = (piece: string): void => {
    length += piece.length;
    checkOutputSize(length, limits);
    burn(1 + (piece.length >> 8));
    text.add(piece);
  };
  const open: { readonly holder: Bracketed<Value>; written: number }[] = [];
  const newLine = (): string => (indents ? `\n${"  ".repeat(open.length)}` : "");
  const start = (value: Value): void => {
    const described = describe(value);
    if (typeof described !== "string") open.push({ holder: described, written: 0 });
    add(typeof described === "string" ? described : described.open);
  };
  start(root);
  for (let innermost = open.at(-1); innermost !== undefined; innermost = open.at(-1)) {
    const { holder } = innermost;
    const index = innermost.written++;
    if (index < holder.members.length) {
      add((index === 0 ? "" : ",") + newLine() + (holder.label?.(index) ?? ""));
      start(holder.members[index]);
    } else {
      open.pop();
      add((index === 0 ? "" : newLine()) + holder.close);
    }
  }
  return text.take();
}
