// What passes between publish and its workers.

import { type ErrorCode, type ErrorLocation, type TemplateCall, XmlTransformError } from "../../base/errors.js";
import { messageOf } from "../../base/failure.js";
import type { Recipe } from "../plan/page-rules.js";
import type { FileState } from "../store/file-states.js";
import type { Link } from "./rewrite-links.js";

export interface Task {
  /** Lists a document's pages, makes one page, or copies an asset. */
  readonly kind: "list" | "page" | "copy";
  /** The asset, or the document where a glob found it. */
  readonly file: string | undefined;
  /** What `[path]` stands for. */
  readonly documentPath: string;
  /** Empty for a list. */
  readonly output: string;
  /** Which node of `each` the page is for. */
  readonly node: number | undefined;
}

export interface Batch {
  readonly tasks: readonly Task[];
  /** The index in `pages`. */
  readonly rule: number;
  /** The recipe or, where that holds code, the config file to get it from. */
  readonly recipe: Recipe | string;
  readonly root: string;
  readonly outDir: string;
  /** The file with the links of a `PageTable`, which would be too large to send with each batch. */
  readonly pageTable: string | undefined;
  /** Starts the path of each file that this batch stages. */
  readonly stagingPrefix: string;
  /** Whether a file that is right already is left as it is. */
  readonly keepsSame: boolean;
  /** After this long the worker hands in what it has, so that slow pages reach the disk as they are made. */
  readonly sliceMs: number;
  /** Shared memory: how many tasks have been started. It tells which one a worker hung or died on. */
  readonly started: Int32Array;
}

export interface SentError extends ErrorLocation {
  readonly code: ErrorCode;
  readonly reason: string;
  readonly templates: readonly TemplateCall[];
  readonly cause: unknown;
}

export interface OutputFile {
  readonly state: FileState;
  /** Where it waits. Absent if the file in `outDir` is the same already. */
  readonly staged: string | undefined;
}

export interface Outcome {
  /** Of a failed task, only the paths count. */
  inputs: FileState[];
  /** Something came over the network, and may differ next time. */
  isVolatile: boolean;
  /** The main output comes last. */
  files: OutputFile[];
  /** What a list found: for each node, the path of its page or why it has none. */
  pages: (string | SentError)[];
  links?: Link[];
  messages: string[];
  warnings: string[];
  error?: SentError;
}

export function emptyOutcome(): Outcome {
  return { inputs: [], isVolatile: false, files: [], pages: [], messages: [], warnings: [] };
}

export function sendError(thrown: unknown): SentError {
  const error =
    thrown instanceof XmlTransformError
      ? thrown
      : new XmlTransformError("runtime", messageOf(thrown), { cause: thrown });
  const { code, reason, file, line, column, frame, templates } = error;
  // The cause may hold anything, and one value that cannot be cloned would lose the whole batch.
  const cause = error.cause instanceof Error ? new Error(error.cause.message) : undefined;
  if (cause !== undefined) cause.stack = String((error.cause as Error).stack);
  return { code, reason, file, line, column, frame, templates, cause };
}

export function receiveError({ code, reason, templates, cause, ...place }: SentError): XmlTransformError {
  const error = new XmlTransformError(code, reason, cause === undefined ? place : { ...place, cause });
  error.templates.push(...templates);
  return error;
}
