import { atOnce, givingWay, type Steps } from "../base/pacer.js";
import type { OutputSettings, Serialized } from "../output/settings.js";
import type { SanitizeOptions } from "../sanitize/types.js";
import { inlineLocation } from "../sources/locations.js";
import { Session } from "../sources/session.js";
import { emptyTree, type Tree, type TreeNode } from "../xml/tree.js";
import { checkOptions } from "./check-options.js";
import { type Stage, stagesFor } from "./compile/stylesheets.js";
import { loadValidDocument } from "./load-document.js";
import { ResultFiles } from "./run/files.js";
import { DEFAULT_LOCALE, type PipelineState } from "./run/host.js";
import { runStages } from "./run/run-stages.js";
import type { TransformOptions, TransformResult } from "./types.js";

export type PipelineStep = "read" | "compile" | "transform";

export interface PipelineMode {
  /** The result goes into a page: HTML in UTF-8 with no doctype, or else text. */
  embedded?: boolean;
  /** Changes what `xsl:output` says, for a caller that knows better how the result will be read. */
  adjustOutput?: (settings: OutputSettings) => OutputSettings;
  /** Where the result will be written: what `current-output-uri()` gives, and absolute `href`s are held against. */
  outputUrl?: string;
  /** With no stylesheet given, use the one that the document's `<?xml-stylesheet?>` names. */
  followInstruction?: boolean;
  sanitize?: boolean | SanitizeOptions;
  /** Hears of each local file that is read or looked for, even if the transform then fails. */
  onDependency?: (path: string) => void;
  /** Receives advice on likely mistakes. By default that goes to the console, in development only. */
  onWarning?: (text: string) => void;
  /** Hears of each step as it ends. */
  onStep?: (step: PipelineStep) => void;
  /** Hears which stylesheets are about to run. */
  onStages?: (stages: readonly Stage[]) => void;
  /** The caller has already read the document, and the call goes on in that session. */
  opened?: OpenedDocument;
}

export interface OpenedDocument {
  readonly session: Session;
  readonly document: TreeNode;
}

export interface PipelineResult extends TransformResult {
  /** The modules of the stylesheet that wrote the result, the main one first. */
  readonly modules: readonly Tree[];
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

/** Runs one call from its options to its result. Every entry point comes through here. */
export async function runPipeline(options: TransformOptions, mode: PipelineMode = {}): Promise<PipelineResult> {
  checkOptions(options);
  const session = mode.opened?.session ?? new Session(options, mode.onDependency);

  const document = mode.opened?.document ?? (await loadValidDocument(options, session));
  mode.onStep?.("read");
  const stages = await stagesFor(options, mode.followInstruction ? document : undefined, session);
  mode.onStep?.("compile");
  mode.onStages?.(stages);
  const clean = mode.sanitize ? await loadSanitizer(mode.sanitize, session) : undefined;
  const files = new ResultFiles(session.limits, clean && ((result) => atOnce(clean(result))), mode.outputUrl);
  const canStart = document !== undefined || (Boolean(options.initialTemplate) && stages.length > 0);
  const written = canStart
    ? await runStages(stages, document, options, stateOf(document, options, mode, session, files))
    : undefined;
  const shown = written && clean ? await givingWay(clean(written), session.deadline) : written;
  const { text, bytes, method, mediaType, encoding } = shown ?? NOTHING;
  mode.onStep?.("transform");

  const dependencies = [...session.dependencies];
  const modules = stages.at(-1)?.executable.modules ?? [];
  return { text, bytes, method, mediaType, encoding, files: files.contents, dependencies, modules };
}

async function loadSanitizer(
  options: true | SanitizeOptions,
  session: Session,
): Promise<(result: Serialized) => Steps<Serialized>> {
  return (await import("../sanitize/sanitize.js")).sanitizerFor(options, session);
}

function stateOf(
  document: TreeNode | undefined,
  options: TransformOptions,
  mode: PipelineMode,
  session: Session,
  files: ResultFiles,
): PipelineState {
  return {
    session,
    locale: options.locale ?? DEFAULT_LOCALE,
    isLocaleChosen: options.locale !== undefined,
    stripWhitespace: options.whitespace === "strip",
    isStrict: options.strict === true,
    adjustOutput: mode.adjustOutput,
    isEmbedded: mode.embedded === true,
    files,
    source: document?.tree ?? emptyTree({ ...inlineLocation("initialTemplate", session.policy), text: "" }),
    onMessage: options.onMessage,
    warn: mode.onWarning ?? (process.env.NODE_ENV === "development" ? warnOnConsole : undefined),
  };
}
