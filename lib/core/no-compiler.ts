// `#compiler` in a bundle for a platform that forbids generated code, such as Next's Edge runtime.
import { compilerMissing } from "../base/no-compiler.js";
import type { Compiler } from "./stages/executable.js";

export const compiler: Compiler | undefined = undefined;

export function select(): never {
  throw compilerMissing("select()");
}
