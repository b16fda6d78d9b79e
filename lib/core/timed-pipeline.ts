import { runTraceable } from "./api.js";
import type { PipelineMode, PipelineResult, PipelineStep } from "./pipeline.js";
import type { TransformOptions } from "./types.js";

export interface TimedResult extends PipelineResult {
  /** In milliseconds. */
  readonly timings: Record<PipelineStep, number>;
}

/** `runPipeline` for the previews and the command, which show where the time went. */
export async function runTimedPipeline(options: TransformOptions, mode: PipelineMode): Promise<TimedResult> {
  const timings = { read: 0, compile: 0, transform: 0 };
  let startedAt = performance.now();
  const onStep = (step: PipelineStep): void => {
    const now = performance.now();
    timings[step] = now - startedAt;
    startedAt = now;
  };
  return { ...(await runTraceable(options, { ...mode, onStep })), timings };
}
