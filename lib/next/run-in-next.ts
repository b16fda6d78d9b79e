import { type PipelineMode, type PipelineResult, runPipeline } from "../core/pipeline.js";
import type { TransformOptions } from "../core/types.js";
import { XmlTransformError } from "../errors.js";
import { portablePath } from "./loader-context.js";
import { addToWatchList } from "./watch-list.js";
import { project } from "./xml-transform-project.js";

/** The pipeline, with what `withXmlTransform` adds to it. */
export async function runInNext(options: TransformOptions, mode: PipelineMode): Promise<PipelineResult> {
  const { watchList } = project;
  const read = new Set<string>();
  const onDependency = watchList === undefined ? undefined : (path: string): void => void read.add(path);
  try {
    return await runPipeline(options, { ...mode, onDependency, findCodeBehind: bundledCodeBehind });
  } finally {
    if (watchList !== undefined) addToWatchList(watchList, read);
  }
}

function bundledCodeBehind(stylesheetPath: string): Promise<object> | undefined {
  return project.codeBehind[portablePath(process.cwd(), stylesheetPath)]?.();
}

/**
 * Gives a transform's own failure, and throws anything else again. Next steers by throwing: besides `notFound()` and
 * `redirect()`, `cookies()` and `headers()` throw during a build to say that a page is dynamic.
 */
export function transformFailure(thrown: unknown): XmlTransformError {
  if (!(thrown instanceof XmlTransformError)) throw thrown;
  const digest = (thrown.cause as { digest?: unknown } | null | undefined)?.digest;
  if (typeof digest === "string" && /^(NEXT_|DYNAMIC_SERVER_USAGE|HANGING_PROMISE|BAILOUT_)/.test(digest)) {
    throw thrown.cause;
  }
  return thrown;
}

export function isDevelopment(): boolean {
  return process.env.NODE_ENV === "development";
}
