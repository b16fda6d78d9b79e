import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type ErrorLocation, XmlTransformError } from "../../base/errors.js";
import { findCodeBehind } from "../../extensions/code-behind.js";
import { isCSharp } from "../../extensions/script-functions.js";
import { findScriptBlocks, type ScriptBlock } from "../../scripts/script-blocks.js";
import type { Entry } from "./workspace.js";

export interface CSharpProblem {
  readonly at: ErrorLocation;
  /** Such as "needs HttpContext.Current, which is not supported". */
  readonly message: string;
  /** The function whose export would end it. */
  readonly method: string;
}

export interface CSharpFunction {
  readonly blocks: readonly ScriptBlock[];
  readonly name: string;
  /** A code-behind file exports it. */
  readonly isReplaced: boolean;
  /** Without any, it runs as it is. */
  readonly problems: readonly CSharpProblem[];
}

/** From the files' text, since a tool must not run them. */
function exportsBeside({ modules }: Entry): Set<string> {
  const urls = modules.map(({ tree }) => tree.source.url).filter((url) => url.startsWith("file:"));
  const code = urls
    .flatMap((url) => findCodeBehind(fileURLToPath(url)) ?? [])
    .map((file) => readFileSync(file, "utf8"));
  const found = code.join("\n").matchAll(/\bexport\s+(?:(?:async\s+)?(?:function|const|let)\s+(\w+)|\{([^}]*)\})/g);
  return new Set([...found].flatMap(([, name, list]) => name ?? list.match(/\w+(?=\s*(?:,|$))/g) ?? []));
}

function blocksOf({ modules }: Entry): ScriptBlock[] {
  try {
    return findScriptBlocks(modules.map(({ tree }) => tree)).filter(isCSharp);
  } catch (error) {
    // Compiling the stylesheet reports it.
    if (error instanceof XmlTransformError) return [];
    throw error;
  }
}

/** Translates the functions of a stylesheet's C# blocks, and runs none of them. */
export async function csharpFunctionsOf(entry: Entry): Promise<CSharpFunction[]> {
  const all = blocksOf(entry);
  if (all.length === 0) return [];
  const { translateBlocks } = await import("../../scripts/dot-net.js");
  const exported = exportsBeside(entry);
  const called = entry.modules.flatMap(({ sites }) => sites.flatMap(({ calls }) => calls.map(({ name }) => name)));
  return [...(await translateBlocks(all))].flatMap(([uri, program]) => {
    // After a syntax error, only the calls show which functions were meant.
    const meant = called.flatMap(
      (name) => (name.startsWith(`{${uri}}`) && program.nameFor(name.slice(uri.length + 2))) || [],
    );
    return [...new Set([...program.names, ...meant])].map((name) => {
      const isReplaced = exported.has(name);
      const found = isReplaced ? [] : program.problemsOf(name, (other) => exported.has(other));
      const problems = found.map(({ message, place }) => {
        const { method = name, ...at } = place?.() ?? {};
        return { at, message, method };
      });
      return { blocks: program.blocks, name, isReplaced, problems };
    });
  });
}
