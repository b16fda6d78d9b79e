import { invalidOptions } from "../../base/option-rules.js";
import { Tracer } from "../../trace/tracer.js";
import type { PipelineMode, PipelineResult } from "../pipeline.js";
import type { Stage } from "../stages/executable.js";
import type { TransformOptions } from "../types.js";

function checkStages(stages: readonly Stage[]): void {
  if (stages.length === 0) throw invalidOptions("The option trace: true needs a stylesheet, and none is given.");
  const foreign = stages.find(({ executable }) => executable.engine === "saxon")?.executable;
  if (foreign !== undefined)
    throw invalidOptions(`${foreign.source.name} runs on saxon-js, which cannot be traced. Leave out trace: true.`);
}

/** A call with `trace: true`. `run` takes it through its steps. */
export async function runTraced(
  options: TransformOptions,
  mode: PipelineMode,
  run: (mode: PipelineMode) => PipelineResult | Promise<PipelineResult>,
): Promise<PipelineResult> {
  if (options.sanitize)
    throw invalidOptions("A trace describes what the stylesheet wrote, which sanitize changes. Give only one of them.");
  const tracer = new Tracer();
  const onStages = (stages: readonly Stage[]): void => {
    checkStages(stages);
    mode.onStages?.(stages);
  };
  const result = await run({ ...mode, tracer, onStages });
  const traceDetails = tracer.details();
  return { ...result, trace: traceDetails.summary, traceDetails };
}
