import { isDevelopment } from "#platform";
import { invalidOptions } from "../base/option-rules.js";
import { atOnce, givingWay, type Steps } from "../base/pacer.js";
import type { MaybePromise } from "../base/pending.js";
import { andThen, onFirstUse, retrying } from "../base/pending.js";
import type { OutputSettings, Serialized } from "../output/settings.js";
import { inlineLocation } from "../sources/locations.js";
import { Session } from "../sources/session.js";
import type { Tracer } from "../trace/tracer.js";
import type { TraceDetails } from "../trace/types.js";
import { hasIncludes } from "../xml/inclusions.js";
import { emptyTree, type TreeNode } from "../xml/tree.js";
import { checkOptions } from "./check-options.js";
import { loadValidDocument } from "./load-document.js";
import { ResultFiles } from "./run/files.js";
import { DEFAULT_LOCALE, type PipelineState } from "./run/host.js";
import { runStages } from "./run/run-stages.js";
import type { Compiler, Executable, Stage } from "./stages/executable.js";
import { stagesFor } from "./stages/stages.js";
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
  /** From an entry point that can give a trace, if the options ask for one. */
  tracer?: Tracer;
}

export interface OpenedDocument {
  readonly session: Session;
  readonly document: TreeNode;
}

export interface PipelineResult extends TransformResult {
  /** The stylesheet that wrote the result. */
  readonly stylesheet: Executable | undefined;
  /** With `trace: true`. */
  readonly traceDetails?: TraceDetails;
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

/** Runs one call from its options to its result, and is synchronous unless a step has to wait. Every entry point comes through here. */
export function runSteps(
  options: TransformOptions,
  mode: PipelineMode,
  compiler: Compiler | undefined,
): MaybePromise<PipelineResult> {
  checkOptions(options);
  if (options.trace && !mode.tracer)
    throw invalidOptions("The option trace is only for transform of /core or /browser, where it can compile.");
  const session = mode.opened?.session ?? new Session(options, mode.onDependency);
  return andThen(mode.opened?.document ?? loadValidDocument(options, session, compiler), (document) => {
    mode.onStep?.("read");
    return andThen(stagesFor(options, mode.followInstruction ? document : undefined, session, compiler), (stages) => {
      mode.onStep?.("compile");
      mode.onStages?.(stages);
      return andThen(loadSanitizer(options.sanitize, session), (clean) => {
        const files = new ResultFiles(session.limits, clean && ((result) => atOnce(clean(result))), mode.outputUrl);
        const canStart = document !== undefined || (Boolean(options.initialTemplate) && stages.length > 0);
        const written = canStart
          ? runStages(stages, document, options, stateOf(document, options, mode, session, files))
          : NOTHING;
        const shown = canStart && clean ? andThen(written, (raw) => givingWay(clean(raw), session.deadline)) : written;
        return andThen(shown, ({ text, bytes, method, mediaType, encoding }) => {
          mode.onStep?.("transform");
          const [dependencies, stylesheet] = [[...session.dependencies], stages.at(-1)?.executable];
          return { text, bytes, method, mediaType, encoding, files: files.contents, dependencies, stylesheet };
        });
      });
    });
  });
}

/** What `transform` gives of a result. */
export function publicResult({
  text,
  bytes,
  method,
  mediaType,
  encoding,
  files,
  dependencies,
  trace,
}: PipelineResult): TransformResult {
  return { text, bytes, method, mediaType, encoding, files, dependencies, ...(trace && { trace }) };
}

const sanitizer = onFirstUse(() => import("../sanitize/sanitize.js"));

function loadSanitizer(
  options: TransformOptions["sanitize"],
  session: Session,
): MaybePromise<((result: Serialized) => Steps<Serialized>) | undefined> {
  return options ? andThen(retrying(sanitizer), ({ sanitizerFor }) => sanitizerFor(options, session)) : undefined;
}

function stateOf(
  document: TreeNode | undefined,
  options: TransformOptions,
  mode: PipelineMode,
  session: Session,
  files: ResultFiles,
): PipelineState {
  const warn = mode.onWarning ?? (isDevelopment() ? warnOnConsole : undefined);
  if (warn && document && hasIncludes(document.tree))
    warn(
      `${document.tree.source.name} has an xi:include, which is left as it is. Read it with xinclude: true, or --xinclude.`,
    );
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
    warn,
    tracer: mode.tracer,
  };
}
