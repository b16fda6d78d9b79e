import { leavingFocus } from "../../runtime/xslt/data-places.js";
import { placeFailure } from "../../runtime/xslt/failures.js";
import { quote } from "../../xpath/codegen/code-writer.js";
import type { Focus } from "../../xpath/codegen/context.js";
import type { FunctionState } from "./compiler.js";
import type { Unit } from "./unit.js";

export const FOCUS: Focus = { tree: "tree", node: "node", position: "position", size: "size" };
export const FOCUS_PARAMETERS: readonly string[] = ["tree", "node", "position", "size"];

/** In words of 8 bytes: two thirds of Node's default stack, and what a frame takes beside its own variables. */
const STACK_BUDGET = 80_000;
const FRAME_OVERHEAD = 24;

/**
 * Writes what surrounds the body of every generated function. `depth` adds up the frames on the native stack, and
 * when that is nearly full, the call moves to the resumable form. Errors gain their place on the way out.
 */
export function writeFrame(
  state: FunctionState,
  unit: Unit,
  parameters: readonly string[],
  writeBody: () => void,
): readonly string[] {
  const { code, places, label } = state;
  const { statements } = code.capture(() => {
    writeBody();
    return "";
  });
  if (!code.isResumable) {
    const deeper = `run.goDeeper(${code.use(unit)}.linkResumable()(${["run", "0", ...parameters].join(", ")}))`;
    code.line(`if ((depth += ${code.size + parameters.length + FRAME_OVERHEAD}) > ${STACK_BUDGET}) return ${deeper};`);
  }
  code.line("let at = 0;");
  code.block("try", () => code.line(statements));
  const hasFocus = parameters.includes("tree") && parameters.includes("node");
  const error = hasFocus ? code.apply(leavingFocus, "error", "tree", "node") : "error";
  const located = code.apply(placeFailure, error, `${code.use(places)}.at(at)`, quote(label), "run.limits");
  code.block("catch (error)", () => code.line(`throw ${located};`));
  return parameters;
}
