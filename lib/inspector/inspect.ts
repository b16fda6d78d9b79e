import { randomUUID } from "node:crypto";
import { XmlTransformError } from "../base/errors.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { compile, type DeclaredParameter, type TransformOptions } from "../core/index.js";
import { mergeOptions, runTimedPipeline, type Stage, type TimedResult } from "../core/internal.js";
import type { PipelineMode } from "../core/pipeline.js";
import { type FinishedRun, Inspection } from "./inspection.js";
import type { Message, Summary } from "./protocol.js";

export interface Inspected {
  readonly summary: Summary;
  /** One of these two is there. */
  readonly inspection?: Inspection;
  readonly error?: unknown;
}

const NO_STYLESHEET = "No stylesheet is chosen, and the document names none. So this is the document itself.";
const UNTRACED = "The inspector cannot say which line wrote what.";
const MOST_MESSAGES = 500;
/** A traced call may take this many times as long, and should not fail for that. */
const TRACING_SLOWDOWN = 5;

/** Runs a transform with a trace, or without one where that is refused. */
export async function inspect(
  given: TransformOptions,
  givenMode: PipelineMode,
  dress?: FinishedRun["dress"],
): Promise<Inspected> {
  const id = randomUUID();
  const messages: Message[] = [];
  const note = (kind: Message["kind"], text: string): void => {
    if (messages.length < MOST_MESSAGES) messages.push({ kind, text });
  };
  let stages: readonly Stage[] | undefined;
  const options = { ...given, onMessage: (text: string): void => note("message", text) };
  const mode: PipelineMode = {
    ...givenMode,
    followInstruction: true,
    onWarning: (text) => note("warning", text),
    onStages: (loaded) => {
      stages = loaded;
    },
  };

  async function run(): Promise<TimedResult> {
    const timeoutMs = (options.limits?.timeoutMs ?? DEFAULT_LIMITS.timeoutMs) * TRACING_SLOWDOWN;
    try {
      return await runTimedPipeline(mergeOptions(options, { trace: true, limits: { timeoutMs } }), mode);
    } catch (error) {
      if (!(error instanceof XmlTransformError) || error.code !== "invalid-options") throw error;
      // If the trace was not the cause, this throws again.
      messages.length = 0;
      const result = await runTimedPipeline(options, mode);
      note("warning", stages?.length === 0 ? NO_STYLESHEET : `${UNTRACED} ${error.reason}`);
      return result;
    }
  }

  try {
    const inspection = new Inspection({ result: await run(), options, stages: stages ?? [], dress });
    return { inspection, summary: { id, messages, parameters: parametersOf(stages), result: inspection.summary } };
  } catch (error) {
    return { error, summary: { id, messages, parameters: parametersOf(stages) ?? (await compiledAlone(options)) } };
  }
}

function parametersOf(stages: readonly Stage[] | undefined): DeclaredParameter[] | undefined {
  const parameters = stages && new Map(stages.flatMap(({ executable }) => [...executable.parameters]));
  return parameters && [...parameters.values()].map(({ name, select, text }) => ({ name, select, text }));
}

/** A broken document ends a run before its stylesheets are read. */
function compiledAlone(options: TransformOptions): Promise<readonly DeclaredParameter[] | undefined> {
  const { transformSource, root, resolver, catalog, allow, fetchOptions, limits, engine, staticParams } = options;
  const reading = { root, resolver, catalog, allow, fetchOptions, limits };
  return compile({ transformSource, ...reading, engine, staticParams, strict: false }).then(
    ({ parameters }) => parameters.map(({ name, select, text }) => ({ name, select, text })),
    // The run has met an error already, and shows it.
    () => undefined,
  );
}
