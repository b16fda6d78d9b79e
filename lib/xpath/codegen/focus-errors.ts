import { leavingFocus } from "../../runtime/xslt/data-places.js";
import type { CodeWriter } from "./code-writer.js";
import type { Focus } from "./context.js";

/** Writes the body of a loop so that an error in it learns the context node. A `try` costs nothing until then. */
export function writeWithFocus(code: CodeWriter, { tree, node }: Focus, writeBody: () => void): void {
  if (tree === "null") {
    writeBody();
    return;
  }
  code.block("try", writeBody);
  code.block("catch (error)", () => code.line(`throw ${code.apply(leavingFocus, "error", tree, node)};`));
}
