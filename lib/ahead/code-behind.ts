// A module imports its stylesheet's code-behind. Node 20 cannot import TypeScript, so for the command such a file, and each
// one that it imports in turn, gets a copy without types beside the module.

import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { relativePath } from "#platform";
import { PACKAGE } from "../base/disk/find-package.js";
import { XmlTransformError } from "../base/errors.js";
import { messageOf } from "../base/failure.js";
import { ownersIn } from "../core/tooling.js";
import { CODE_BEHIND_SUFFIXES, findCodeBehind } from "../extensions/code-behind.js";
import { importJiti } from "../extensions/import-jiti.js";
import { quote } from "../xpath/codegen/code-writer.js";
import type { ReadStylesheet } from "./read-stylesheet.js";

const TYPESCRIPT = /\.(?:m?ts|tsx)$/;

/** The code-behind files of a stylesheet, the strongest last. */
export function codeBehindFiles({ executable, session }: ReadStylesheet): string[] {
  const main = executable.source.url.startsWith("file:") ? [fileURLToPath(executable.source.url)] : [];
  const owners = [...new Set([...ownersIn(executable), ...main])];
  for (const owner of owners) for (const suffix of CODE_BEHIND_SUFFIXES) session.onDependency?.(owner + suffix);
  return owners.flatMap((owner) => findCodeBehind(owner) ?? []);
}

/** What a module in `folder` imports a file by. */
export function specifierFrom(folder: string, file: string): string {
  return `./${relativePath(folder, file).replace(/[%#?]/g, encodeURIComponent)}`;
}

async function withoutTypes(file: string): Promise<string> {
  const { transform } = await import("sucrase");
  try {
    const transforms = file.endsWith("x") ? (["typescript", "jsx"] as const) : (["typescript"] as const);
    return transform(readFileSync(file, "utf8"), {
      transforms: [...transforms],
      disableESTransforms: true,
      jsxRuntime: "automatic",
      production: true,
    }).code;
  } catch (cause) {
    const { line, column } = (cause as { loc?: { line: number; column: number } }).loc ?? {};
    throw new XmlTransformError("extension", `This code-behind cannot be read: ${messageOf(cause)}`, {
      file,
      line,
      column,
      cause,
    });
  }
}

/** The string literals by which a module imports others, last first. */
async function specifiersIn(code: string): Promise<{ start: number; end: number; value: string }[]> {
  const [{ parse }, { full }] = await Promise.all([import("acorn"), import("acorn-walk")]);
  const found: { start: number; end: number; value: string }[] = [];
  full(parse(code, { ecmaVersion: "latest", sourceType: "module" }), (node) => {
    const source = "source" in node ? node.source : undefined;
    if (source?.type === "Literal" && typeof source.value === "string")
      found.push({ start: source.start, end: source.end, value: source.value });
  });
  return found.sort((a, b) => b.start - a.start);
}

export interface ImportableFiles {
  /** One for each file that was given. */
  readonly specifiers: string[];
  /** The text of each copy, by its path. */
  readonly copies: Map<string, string>;
  readonly originals: string[];
}

/** `pathOfCopy` gives the place of the nth copy, which is in `folder`. */
export async function importableFrom(
  folder: string,
  files: readonly string[],
  pathOfCopy: (index: number) => string,
): Promise<ImportableFiles> {
  const targets = new Map<string, string>();
  const specifierOf = (file: string): string => {
    if (TYPESCRIPT.test(file) && !targets.has(file)) targets.set(file, pathOfCopy(targets.size));
    return specifierFrom(folder, targets.get(file) ?? file);
  };
  const specifiers = files.map(specifierOf);
  const copies = new Map<string, string>();
  for (const [file, target] of targets) {
    const jiti = (await importJiti()).createJiti(pathToFileURL(file).href, { fsCache: false, tsconfigPaths: true });
    let code = await withoutTypes(file);
    for (const { start, end, value } of await specifiersIn(code)) {
      const url = jiti.esmResolve(value, { try: true });
      const isLocal = url?.startsWith("file:") && !url.includes("/node_modules/") && !value.startsWith(PACKAGE);
      if (isLocal)
        code = code.slice(0, start) + quote(specifierOf(path.resolve(fileURLToPath(url as string)))) + code.slice(end);
    }
    copies.set(target, code);
  }
  return { specifiers, copies, originals: [...targets.keys()] };
}
