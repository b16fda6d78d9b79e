import type { XmlTransformError } from "../../lib/base/errors.js";
import type { DeclaredParameter, TransformOptions } from "../../lib/core/index.js";
import { compile } from "../../lib/core/index.js";
import type { CommonOptions } from "../../lib/core/internal.js";
import { mergeOptions, runTimedPipeline, type TimedResult } from "../../lib/core/internal.js";
import { transformFailure } from "../../lib/next/failures.js";
import type { Choice } from "./choice.js";
import { previewPage } from "./preview-page.js";

export interface PreviewOutcome {
  parameters: readonly DeclaredParameter[];
  messages: { kind: "message" | "warning"; text: string }[];
  result?: TimedResult;
  /** The HTML that shows the result. */
  page?: string;
  error?: XmlTransformError;
}

const MOST_MESSAGES = 500;

export async function runChoice(
  choice: Choice,
  defaults: CommonOptions,
  css: readonly string[] = [],
): Promise<PreviewOutcome> {
  const messages: PreviewOutcome["messages"] = [];
  const note = (kind: "message" | "warning", text: string): void => {
    if (messages.length < MOST_MESSAGES) messages.push({ kind, text });
  };
  const options = mergeOptions<TransformOptions>(defaults, {
    documentSource: choice.document || undefined,
    transformSource: choice.stylesheet || undefined,
    params: choice.params,
    onMessage: (text: string): void => note("message", text),
  });
  const warn = (text: string): void => note("warning", text);
  const mode = { embedded: choice.output === "component", followInstruction: true, onWarning: warn };
  const outcome = await runTimedPipeline(options, mode)
    .then(async (result) => ({ result, page: await previewPage(result, { choice, options, css, warn }) }))
    .catch((thrown: unknown) => ({ error: transformFailure(thrown) }));
  return { ...outcome, messages, parameters: await declaredParameters(choice.stylesheet, defaults) };
}

async function declaredParameters(
  transformSource: string,
  defaults: CommonOptions,
): Promise<PreviewOutcome["parameters"]> {
  if (transformSource === "") return [];
  const { root, resolver, catalog, allow, fetchOptions, limits, engine } = defaults;
  return compile({ transformSource, root, resolver, catalog, allow, fetchOptions, limits, engine, strict: false }).then(
    (stylesheet) => stylesheet.parameters,
    // The run has already met this error, and shows it.
    () => [],
  );
}
