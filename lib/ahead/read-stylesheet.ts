// This folder compiles a stylesheet ahead, into a module. This file reads it, with all that the module must carry, and
// write-module.ts prints it.

import path from "node:path";
import { realPathOf, statOf } from "../base/disk/files.js";
import { isWithin } from "../base/disk/within.js";
import { XmlTransformError } from "../base/errors.js";
import { retrying } from "../base/pending.js";
import { bytesOf } from "../base/text/bytes.js";
import { isRemote } from "../base/urls.js";
import type { Engine } from "../core/internal.js";
import type { CompiledExecutable } from "../core/tooling.js";
import { compileExecutable } from "../core/tooling.js";
import type { Location } from "../sources/locations.js";
import { locateReference, locateSource } from "../sources/locations.js";
import { readAndParse } from "../sources/parse.js";
import type { Input } from "../sources/session.js";
import { Session } from "../sources/session.js";
import type { Allow } from "../sources/types.js";
import { decodeXml } from "../xml/read/decode.js";

/** The longest that compiling may take on a busy build machine. */
const BUILD_TIMEOUT_MS = 600_000;

export interface AheadOptions {
  /** The module's paths are relative to this folder. */
  readonly root: string;
  readonly engine?: Engine | "auto" | "browser";
  /** Whether a flaw is an error. */
  readonly strict: boolean;
  readonly staticParams?: Readonly<Record<string, string | number | boolean>>;
  readonly allow?: Pick<Allow, "hosts">;
  readonly onDependency?: (path: string) => void;
}

export interface ReadStylesheet {
  readonly executable: CompiledExecutable;
  readonly options: AheadOptions;
  readonly session: Session;
  /** The text of each module and entity, by its URL. */
  readonly texts: ReadonlyMap<string, string>;
}

export function buildSession(
  file: string,
  { root, allow, onDependency }: Pick<AheadOptions, "root" | "allow" | "onDependency">,
): Session {
  // The application names this file as it would any module, so it may lie anywhere, and so may its includes.
  const paths = [path.parse(path.resolve(/* turbopackIgnore: true */ root, file)).root];
  const limits = { timeoutMs: BUILD_TIMEOUT_MS };
  return new Session({ root, allow: { ...allow, paths, externalEntities: true }, limits }, onDependency);
}

/** Compiles a stylesheet as far as finding its errors. */
export async function readStylesheet(file: string, options: AheadOptions): Promise<ReadStylesheet> {
  const { engine = "auto", staticParams, strict } = options;
  const session = buildSession(file, options);
  const inputs: Input[] = [];
  const main = await readAndParse(locateSource(file, session.policy), "code", session, inputs);
  const executable = await compileExecutable(main, { engine, staticParams }, session, inputs);
  if (strict && executable.flaws.length > 0) throw executable.flaws[0];
  const texts = new Map<string, string>();
  for (const { from, location } of inputs) {
    if (from === "nowhere") continue;
    const input = await session.read(location);
    texts.set(location.url, await retrying(() => decodeXml(input)));
  }
  return { executable, options, session, texts };
}

export interface NamedFiles {
  /** The bytes of each, and of their DTDs and entities, by URL. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** The stylesheet's own modules that it reads as documents. */
  readonly ownUrls: ReadonlySet<string>;
}

/**
 * The local files that the stylesheet names by a literal. As at run time, they must lie within `root`, or else beside one
 * of its modules. One that is missing is left for the run to look for. All of its code must have been generated.
 */
export async function readNamedFiles({ executable, session }: ReadStylesheet): Promise<NamedFiles> {
  const files = new Map<string, Uint8Array>();
  const ownUrls = new Set<string>();
  const folders = [session.policy.root, ...executable.files.map((file) => path.dirname(file))];
  const mayCarry = ({ path: file }: Location): boolean =>
    file !== undefined &&
    statOf(file)?.isFile() === true &&
    folders.some((folder) => isWithin(realPathOf(folder), realPathOf(file)));
  for (const { href, baseUrl } of executable.code?.generation.stylesheet.namedFiles.values() ?? []) {
    if (isRemote(baseUrl) || !URL.canParse(href, baseUrl)) continue;
    const inputs: Input[] = [];
    try {
      const location = locateReference(href, baseUrl, session.policy);
      if (executable.modules.some(({ source }) => source.url === location.url)) ownUrls.add(location.url);
      else if (mayCarry(location)) await readAndParse(location, "document", session, inputs);
      else if (location.path !== undefined) session.onDependency?.(location.path);
    } catch (error) {
      // It may be plain text, and if it is broken, that is for the call that reads it to say.
      if (!(error instanceof XmlTransformError)) throw error;
    }
    for (const { location } of inputs)
      if (mayCarry(location)) files.set(location.url, bytesOf((await session.read(location)).content));
  }
  return { files, ownUrls };
}
