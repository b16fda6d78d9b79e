import { compile } from "../../lib/core/api.js";
import { mergeOptions } from "../../lib/core/merge-options.js";
import { type PipelineResult, runPipeline } from "../../lib/core/pipeline.js";
import type { CommonOptions, DeclaredParameter, TransformOptions } from "../../lib/core/types.js";
import type { XmlTransformError } from "../../lib/errors.js";
import { transformFailure } from "../../lib/next/failures.js";
import type { Choice } from "./choice.js";

export interface Run {
  parameters: readonly DeclaredParameter[];
  messages: { kind: "message" | "warning"; text: string }[];
  result?: PipelineResult;
  error?: XmlTransformError;
}

const MOST_MESSAGES = 500;

export async function runChoice(choice: Choice, defaults: CommonOptions): Promise<Run> {
  const messages: Run["messages"] = [];
  const note = (kind: "message" | "warning", text: string): void => {
    if (messages.length < MOST_MESSAGES) messages.push({ kind, text });
  };
  const options = mergeOptions<TransformOptions>(defaults, {
    documentSource: choice.document || undefined,
    transformSource: choice.stylesheet || undefined,
    params: choice.params,
    onMessage: (text: string): void => note("message", text),
  });
  const outcome = await runPipeline(options, {
    embedded: choice.output === "component",
    followInstruction: true,
    onWarning: (text: string): void => note("warning", text),
  }).then(
    (result) => ({ result }),
    (thrown: unknown) => ({ error: transformFailure(thrown) }),
  );
  return { ...outcome, messages, parameters: await declaredParameters(choice.stylesheet, defaults) };
}

async function declaredParameters(transformSource: string, defaults: CommonOptions): Promise<Run["parameters"]> {
  if (transformSource === "") return [];
  const { root, resolver, allow, limits, engine } = defaults;
  return compile({ transformSource, root, resolver, allow, limits, engine }).then(
    (stylesheet) => stylesheet.parameters,
    // The run has already met this error, and shows it.
    () => [],
  );
}
