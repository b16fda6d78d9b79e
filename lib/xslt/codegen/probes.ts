import type { TreeNode } from "../../xml/tree.js";
import type { CallProbes } from "../../xpath/codegen/code-writer.js";
import type { FunctionState, StyleCompiler, Target } from "./compiler.js";

/** What a traced stylesheet's code has beyond the usual. lib/trace writes it. */
export interface Probes extends CallProbes {
  /** Comes first in each attempt at the transform. */
  start(state: FunctionState): void;
  /** Surrounds the body of a template, a function, a global variable or the like. */
  enclose(state: FunctionState, hasFocus: boolean, writeBody: () => void): void;
  /** Comes at each call of a template or function, also where the call has become a loop. */
  count(state: FunctionState): void;
  builtInRule(compiler: StyleCompiler): void;
  mark(compiler: StyleCompiler, at: TreeNode): void;
  /** The same target, whose code also says which instruction writes. */
  aimed(compiler: StyleCompiler, at: TreeNode, target: Target): Target;
}
