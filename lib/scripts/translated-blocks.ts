// Loads the translator, and keeps what it makes, for a stylesheet that has C#.

import type { Deadline } from "../base/deadline.js";
import type { MaybePromise } from "../base/pending.js";
import { isCSharp } from "../extensions/script-functions.js";
import type { HostFunction } from "../runtime/xslt/host.js";
import type { CSharpScope } from "./csharp/run/csharp-scope.js";
import type { ScriptRun } from "./dotnet/runtime/script-run.js";
import type { ScriptBlock } from "./script-blocks.js";

export interface CSharpBlocks {
  readonly needsWatchdog: boolean;
  /** Undefined for a namespace that has no C#. */
  open(
    uri: string,
    run: ScriptRun,
    findReplacement: (name: string) => HostFunction | undefined,
  ): CSharpScope | undefined;
}

const translated = new WeakMap<readonly ScriptBlock[], CSharpBlocks>();

async function translate(scripts: readonly ScriptBlock[], deadline: Deadline): Promise<CSharpBlocks> {
  const { translateBlocks, CSharpScope } = await deadline.pauseFor(import("./dot-net.js"));
  const programs = await translateBlocks(scripts.filter(isCSharp), deadline);
  const blocks: CSharpBlocks = {
    needsWatchdog: [...programs.values()].some(({ needsWatchdog }) => needsWatchdog),
    open(uri, run, findReplacement) {
      const program = programs.get(uri);
      return program && new CSharpScope(program, run, findReplacement);
    },
  };
  translated.set(scripts, blocks);
  return blocks;
}

/** `scripts` are all of a stylesheet's blocks. It is synchronous after the first time. */
export function prepareCSharp(
  scripts: readonly ScriptBlock[],
  deadline: Deadline,
): MaybePromise<CSharpBlocks | undefined> {
  return translated.get(scripts) ?? (scripts.some(isCSharp) ? translate(scripts, deadline) : undefined);
}
