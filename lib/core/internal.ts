// What the layers above need of core beyond its public entry point, `index.ts`. They import nothing else from here.
export { parseDocument, runPipeline } from "./api.js";
export { checkOptions, DOCUMENT_OPTIONS, OPTION_RULES } from "./check-options.js";
export { describeStylesheet } from "./describe-stylesheet.js";
export { isDocumentAbsent } from "./load-document.js";
export { mergeOptions } from "./merge-options.js";
export type { PipelineResult } from "./pipeline.js";
export { readRawDocument } from "./raw-document.js";
export type { Stage } from "./stages/executable.js";
export { runTimedPipeline, type TimedResult } from "./timed-pipeline.js";
export type { AnyParams, CommonOptions, DocumentOptions, Engine, StylesheetOptions } from "./types.js";
