// What the tools and the bundlers' loaders need of core. Unlike internal.ts, it is never part of an application's bundle.
export type { FilePosition, Origin, ResultPart, TemplateDetails, TraceDetails } from "../trace/types.js";
export { declaresV3 } from "./compile/choose-engine.js";
export { ownersIn } from "./compile/code-behind.js";
export { compileFor } from "./compile/engines.js";
export { type CompiledExecutable, compileExecutable, runsAsXslt1, withVersionAdvice } from "./compile/executable.js";
export type { Variant } from "./stages/executable.js";
export { COMPILED, MODULE_FORMAT, MODULE_VERSION, type ModuleFacts } from "./stages/module-format.js";
export { findViolations } from "./violations.js";
