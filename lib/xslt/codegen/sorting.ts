import type { Steps } from "../../base/pacer.js";
import type { Environment } from "../../runtime/xpath/library.js";
import type { StyleCompiler } from "./compiler.js";

/** How one `xsl:sort` is written. Each version of XSLT has its own keys and settings. */
export interface SortColumnCode {
  /** Code for one candidate's key. */
  key(candidate: StyleCompiler): string;
  /** The properties of the column beside `keys`. */
  settings(): string;
}

/**
 * Code for the candidates' indexes in sorted order. `eachCandidate` writes a loop, and gives the compiler for each one's
 * keys. `sort` is the runtime's function, which takes the columns.
 */
export function sortedOrder(
  { code }: StyleCompiler,
  columns: readonly SortColumnCode[],
  eachCandidate: (visit: (candidate: StyleCompiler) => void) => void,
  sort: (columns: never, environment: Environment) => Steps<number[]>,
): string {
  const arrays = columns.map(() => code.constant("[]", "keys"));
  eachCandidate((candidate) => {
    for (const [index, column] of columns.entries()) code.line(`${arrays[index]}.push(${column.key(candidate)});`);
  });
  const evaluated = columns.map((column, index) => `{ keys: ${arrays[index]}, ${column.settings()} }`);
  return code.stepped(code.apply(sort, `[${evaluated.join(", ")}]`, "run.environment"), "order");
}
