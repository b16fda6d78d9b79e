// What the layers above need of core beyond its public entry point, `index.ts`. They import nothing else from here.
export { findViolations, parseDocument } from "./api.js";
export { checkOptions, DOCUMENT_OPTIONS, OPTION_RULES } from "./check-options.js";
export { bundleStylesheet } from "./compile/bundled-stylesheet.js";
export { declaresV3 } from "./compile/choose-engine.js";
export { compileFor } from "./compile/engines.js";
export { compileExecutable, runsAsXslt1, withVersionAdvice } from "./compile/executable.js";
export type { Stage } from "./compile/stylesheets.js";
export { describeStylesheet } from "./describe-stylesheet.js";
export { isDocumentAbsent } from "./load-document.js";
export { mergeOptions } from "./merge-options.js";
export { type PipelineResult, runPipeline } from "./pipeline.js";
export { readRawDocument } from "./raw-document.js";
export { runTimedPipeline, type TimedResult } from "./timed-pipeline.js";
export type { CommonOptions, DocumentOptions, Engine, StylesheetOptions } from "./types.js";
