import { compiler } from "#compiler";
import { invalidOptions } from "../base/option-rules.js";
import { andThen, type MaybePromise } from "../base/pending.js";
import type { XmlNode } from "../nodes/xml-node.js";
import { Session } from "../sources/session.js";
import { checkOptions, STYLESHEET_OPTIONS } from "./check-options.js";
import { parseToNode } from "./load-document.js";
import type { PipelineMode, PipelineResult } from "./pipeline.js";
import { publicResult, runSteps } from "./pipeline.js";
import { loadingFor, loadStages, toCompiledStylesheet, withoutFlaws } from "./stages/stages.js";
import type {
  AnyParams,
  CompiledStylesheet,
  CompileOptions,
  ParseOptions,
  TransformOptions,
  TransformResult,
} from "./types.js";

/** `transform` for the layers above, which can say more. */
export async function runPipeline(options: TransformOptions, mode: PipelineMode = {}): Promise<PipelineResult> {
  return runSteps(options, mode, compiler);
}

/** The same for those that hand a trace on. All others refuse `trace`. */
export function runTraceable(options: TransformOptions, mode: PipelineMode): MaybePromise<PipelineResult> {
  if (options?.trace !== true || !compiler?.canCompile()) return runSteps(options, mode, compiler);
  return compiler
    .importTracing()
    .then(({ runTraced }) => runTraced(options, mode, (traced) => runSteps(options, traced, compiler)));
}

/** Runs a document through a stylesheet, or through a pipeline of them. */
export async function transform<Params extends object = AnyParams>(
  options: TransformOptions<Params>,
): Promise<TransformResult> {
  return andThen(runTraceable(options as TransformOptions, {}), publicResult);
}

/** Compiles a stylesheet for the `transform` option. The result does not follow later edits. */
export async function compile(options: CompileOptions): Promise<CompiledStylesheet> {
  checkOptions(options);
  const session = new Session(options);
  const stages = await loadStages(options, loadingFor(options, session, compiler));
  if (stages.length === 0)
    throw invalidOptions(`There is nothing to compile. Give one of ${STYLESHEET_OPTIONS.join(", ")}.`);
  return toCompiledStylesheet(options.strict === false ? stages : withoutFlaws(stages), session.dependencies);
}

/** `parseXml` for callers that need to know which files were read or looked for. */
export function parseDocument(options: ParseOptions, onDependency?: (path: string) => void): Promise<XmlNode> {
  return parseToNode(options, compiler, onDependency);
}

/** Reads a document for `select`, the `document` option or a parameter. */
export function parseXml(options: ParseOptions): Promise<XmlNode> {
  return parseDocument(options);
}
