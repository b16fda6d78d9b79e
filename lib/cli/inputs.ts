import { createReadStream } from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { statOf } from "../base/disk/files.js";
import { XmlTransformError } from "../base/errors.js";
import { type Limits, limitError } from "../base/limits.js";
import { isRemote } from "../base/urls.js";
import { BATCH_TIMEOUT_MS } from "../config/config.js";
import type { CommonOptions, DocumentOptions } from "../core/internal.js";
import { limitsOf } from "../sources/policy.js";
import type { ReadingFlags, TransformFlags } from "./flags.js";
import { UsageError } from "./report.js";

/** What a command reads, as options. */
export interface Inputs {
  readonly document: DocumentOptions;
  readonly stylesheets: readonly string[];
  readonly common: CommonOptions & { root: string };
  /** The local files that were named. */
  readonly files: readonly string[];
}

/** An absolute path or a URL. On the command line a path starts from the working directory, whatever `--root` says. */
export function locate(given: string): string {
  if (isRemote(given) && !URL.canParse(given)) throw new UsageError(`${given} is not a valid URL.`);
  if (given === "") throw new UsageError("Expected a path, but found an empty argument.");
  return isRemote(given) ? given : path.resolve(given.startsWith("file://") ? fileURLToPath(given) : given);
}

/** Standard input, or a pipe such as a shell's `<(…)`. It can be read only once. */
export function isStream(given: string): boolean {
  const stats = given === "-" ? undefined : statOf(given);
  return given === "-" || (stats !== undefined && !stats.isFile() && !stats.isDirectory());
}

async function readStream(given: string, limits: Limits): Promise<Uint8Array> {
  const isStandard = given === "-" || given === "/dev/stdin";
  const name = isStandard ? "Standard input" : given;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of isStandard ? process.stdin : createReadStream(given)) {
      size += chunk.length;
      if (size > limits.maxInputBytes) throw limitError(`${name} is too long`, "maxInputBytes", limits);
      chunks.push(chunk);
    }
  } catch (cause) {
    if (cause instanceof XmlTransformError) throw cause;
    throw new XmlTransformError("not-found", `${name} cannot be read: ${(cause as Error).message}`, { cause });
  }
  return Buffer.concat(chunks);
}

/**
 * Whoever names a stylesheet trusts it, so it may read any file unless `--root` says otherwise. A document that picks
 * its own stylesheet gets no further than its own folder and the working directory.
 */
function allowedPaths(files: readonly string[], isTrusted: boolean, flags: ReadingFlags): string[] {
  const widen = (file: string): string => (isTrusted ? path.parse(file).root : path.dirname(file));
  const named = flags.root === undefined ? [...files.map(widen), ...(isTrusted ? [widen(process.cwd())] : [])] : [];
  return [...new Set([...named, ...files, ...(flags.allowPath ?? []).map((folder) => path.resolve(folder))])];
}

/** Most servers send a request for http on to https, so naming the one allows the other. */
function originsOf(url: string): string[] {
  const { origin, protocol, host, hostname } = new URL(url);
  return protocol === "http:" ? [origin, `https://${host}`, `https://${hostname}`] : [origin];
}

/** With `--initial-template` a stylesheet needs no document, so one argument alone is the stylesheet. */
export function readTransformInputs(
  first: string,
  stylesheets: readonly string[],
  flags: TransformFlags,
): Promise<Inputs> {
  const isAlone = flags.initialTemplate !== undefined && stylesheets.length === 0;
  return isAlone ? readInputs(undefined, [first], flags) : readInputs(first, stylesheets, flags);
}

export async function readInputs(
  document: string | undefined,
  stylesheets: readonly string[],
  flags: ReadingFlags,
  isTrusted: boolean = stylesheets.length > 0,
): Promise<Inputs> {
  const given = [document, ...stylesheets, ...(flags.schema ?? [])].filter((name) => name !== undefined);
  if (given.filter((name) => name === "-").length > 1) throw new UsageError('Only one input can be "-".');
  const { timeout: timeoutMs = BATCH_TIMEOUT_MS, maxInputBytes, maxOutputBytes, maxDepth, maxEntityExpansion } = flags;
  const limits = limitsOf({ timeoutMs, maxInputBytes, maxOutputBytes, maxDepth, maxEntityExpansion });
  const root = path.resolve(flags.root ?? ".");

  // A stream stands for a file in root, which is where its relative references start.
  const streams = new Map<string, Uint8Array>();
  const sources: string[] = [];
  for (const name of given) {
    const url = isStream(name) ? streamUrl(root, name) : undefined;
    if (url !== undefined) streams.set(url, await readStream(name, limits));
    sources.push(url ?? locate(name));
  }
  const catalog = flags.catalog?.map(locate);
  const named = [...sources, ...(catalog ?? [])];
  const files = named.filter((source) => !isRemote(source) && !streams.has(source));
  const documentSource = document === undefined ? undefined : sources[0];
  return {
    document: { documentSource },
    stylesheets: sources.slice(document === undefined ? 0 : 1).slice(0, stylesheets.length),
    files,
    common: {
      root,
      limits,
      params: Object.fromEntries([...(flags.param ?? []), ...(flags.paramJson ?? [])]),
      engine: flags.engine,
      whitespace: flags.whitespace,
      locale: flags.locale,
      schemaSource: flags.schema === undefined ? undefined : sources.slice(-flags.schema.length),
      schemaPhase: flags.phase,
      catalog,
      xinclude: flags.xinclude,
      resolver: streams.size === 0 ? undefined : (url) => streams.get(url),
      allow: {
        externalEntities: flags.allowExternalEntities,
        paths: allowedPaths(files, isTrusted, flags),
        hosts: [...named.filter(isRemote).flatMap(originsOf), ...(flags.allowHost ?? [])],
      },
    },
  };
}

function streamUrl(root: string, given: string): string {
  return pathToFileURL(path.join(root, given === "-" ? "(standard input)" : `(pipe ${path.basename(given)})`)).href;
}
