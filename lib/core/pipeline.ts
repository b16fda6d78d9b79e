import type { Serialized } from "../output/settings.js";
import type { Tree, TreeNode } from "../xml/tree.js";
import { checkOptions } from "./check-options.js";
import { loadDocument } from "./documents.js";
import { ResultFiles } from "./files.js";
import { DEFAULT_LOCALE, type Run } from "./host.js";
import { blameInstruction, locateInstruction, stylesheetHref } from "./instruction.js";
import { copyDocument, runStages } from "./run-stages.js";
import { Session } from "./session.js";
import { type Loading, loadStageAt, loadStages, type Stage } from "./stylesheets.js";
import type { SanitizeOptions, TransformOptions, TransformResult } from "./types.js";

export interface PipelineMode {
  /** The result goes into a page: HTML in UTF-8 with no doctype, or else text. */
  embedded?: boolean;
  /** With no stylesheet given, use the one that the document's `<?xml-stylesheet?>` names. */
  followInstruction?: boolean;
  sanitize?: boolean | SanitizeOptions;
  /** Hears of each local file that is read or looked for, even if the transform then fails. */
  onDependency?: (path: string) => void;
  /** Receives advice on likely mistakes. By default that goes to the console, in development only. */
  onWarning?: (text: string) => void;
}

export interface PipelineResult extends TransformResult {
  /** In milliseconds. */
  readonly timings: { read: number; compile: number; transform: number };
}

const NOTHING: Serialized = {
  text: "",
  method: "text",
  mediaType: "text/plain",
  encoding: "UTF-8",
  bytes: () => new Uint8Array(),
};

function warnOnConsole(text: string): void {
  console.warn(`[xml-transform] ${text}`);
}

async function followInstruction(tree: Tree, loading: Loading): Promise<Stage[]> {
  const href = stylesheetHref(tree);
  if (href === undefined) return [];
  try {
    return [await loadStageAt(locateInstruction(href, tree, loading.session), loading)];
  } catch (error) {
    throw blameInstruction(error, tree);
  }
}

/** Awaits only what is really on its way: each turn of the promise queue shows in the time of a small transform. */
export async function runPipeline(options: TransformOptions, mode: PipelineMode = {}): Promise<PipelineResult> {
  checkOptions(options);
  const session = new Session(options, mode.onDependency);
  const loading: Loading = { session, engine: options.engine ?? "auto" };

  const startedAt = performance.now();
  const reading = loadDocument(options, session);
  const document: TreeNode | undefined = reading instanceof Promise ? await reading : reading;
  if (options.schemaSource && document)
    await (await import("./validate.js")).validate(document, options.schemaSource, session);

  const readAt = performance.now();
  const compiling = loadStages(options, loading);
  let stages = compiling instanceof Promise ? await compiling : compiling;
  if (stages.length === 0 && document && mode.followInstruction)
    stages = await followInstruction(document.tree, loading);

  const compiledAt = performance.now();
  const clean = mode.sanitize ? (await import("./sanitize.js")).createSanitizer(mode.sanitize, session) : undefined;
  const files = new ResultFiles(session.limits, clean);
  let result = NOTHING;
  if (document !== undefined) {
    const run: Run = {
      session,
      locale: options.locale ?? DEFAULT_LOCALE,
      stripWhitespace: options.whitespace === "strip",
      files,
      source: document.tree,
      onMessage: options.onMessage,
      warn: mode.onWarning ?? (process.env.NODE_ENV === "development" ? warnOnConsole : undefined),
    };
    const embedded = mode.embedded === true;
    const running =
      stages.length === 0 ? copyDocument(document, run, embedded) : runStages(stages, document, options, run, embedded);
    result = running instanceof Promise ? await running : running;
    if (clean !== undefined) result = clean(result);
  }

  return {
    text: result.text,
    bytes: result.bytes,
    method: result.method,
    mediaType: result.mediaType,
    encoding: result.encoding,
    files: files.contents,
    dependencies: [...session.dependencies],
    timings: { read: readAt - startedAt, compile: compiledAt - readAt, transform: performance.now() - compiledAt },
  };
}
