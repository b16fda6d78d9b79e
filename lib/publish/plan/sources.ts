import path from "node:path";
import { statOf } from "../../base/disk/files.js";
import { excerpt } from "../../base/errors.js";
import { isContent } from "../../base/option-rules.js";
import { BATCH_TIMEOUT_MS } from "../../config/config.js";
import { CODE_BEHIND_SUFFIXES } from "../../extensions/code-behind.js";
import { locateSource } from "../../sources/locations.js";
import { limitsOf, policyOf } from "../../sources/policy.js";
import type { PublishState } from "../publish-state.js";
import type { Job, PageSource } from "../run/scheduler.js";
import { matchFiles } from "./match-files.js";
import type { PageRule } from "./page-rules.js";

function withoutExtension(file: string): string {
  return file.slice(0, file.length - path.posix.extname(file).length);
}

/** Most runs make few pages, so a size is looked up only when it is wanted. */
function sourceAt(file: string, rule: PageRule, publishing: PublishState): PageSource {
  let size: number | undefined;
  return { rule, name: publishing.inputs.nameOf(file), size: () => (size ??= statOf(file)?.size ?? 0) };
}

function match(
  patterns: readonly string[],
  root: string,
  name: string,
  publishing: PublishState,
): ReturnType<typeof matchFiles> {
  const found = matchFiles(patterns, root, publishing.outDir, publishing.command.onFolder);
  if (found.length === 0) publishing.warn(`${name} matches no file: ${patterns.map(excerpt).join(", ")}.`);
  return found;
}

function listJob(source: PageSource, file: string | undefined, below: string): Job {
  return { source, task: { kind: "list", file, documentPath: withoutExtension(below), output: "", node: undefined } };
}

/** For each document of a rule, the job that would list its pages. */
export function documentsOf(rule: PageRule, publishing: PublishState): Job[] {
  const { options } = rule.recipe;
  if (rule.documents !== undefined) {
    const found = match(rule.documents, options.root, `pages[${rule.index}].documents`, publishing);
    return found.map(({ file, below }) => listJob(sourceAt(file, rule, publishing), file, below));
  }
  if (options.documentSource) {
    const { path: file, name } = locateSource(options.documentSource, policyOf(options, limitsOf(options.limits)));
    const source = file === undefined ? { rule, name, size: () => 0 } : sourceAt(file, rule, publishing);
    return [listJob(source, file, path.basename(name))];
  }
  const size = isContent(options.documentContent) ? options.documentContent.length : 0;
  return [listJob({ rule, name: "an inline document", size: () => size }, undefined, "")];
}

/** Their outputs are yet to be checked. */
export function assetsOf(publishing: PublishState): Job[] {
  const { root, config } = publishing;
  const options = { root, allow: config.allow, limits: { timeoutMs: BATCH_TIMEOUT_MS } };
  const recipe = { options, sanitize: undefined, output: [], each: undefined, namespaces: undefined };
  const rule = { index: -1, recipe, documents: undefined, onMessage: undefined, isData: true, fingerprint: "copy" };
  return (config.assets ?? []).flatMap((asset, index) => {
    const { from, to = "" } = typeof asset === "string" ? { from: asset } : asset;
    return match([from].flat(), root, `assets[${index}]`, publishing).map(({ file, below }) => ({
      // An asset is copied in pieces, and takes no memory to speak of.
      source: { rule, name: publishing.inputs.nameOf(file), size: () => 0 },
      task: { kind: "copy", file, documentPath: "", output: to ? `${to}/${below}` : below, node: undefined },
    }));
  });
}

/** A rule's stylesheets, their code-behind and its schema. They are inputs even if no page gets as far as reading them. */
export function filesNamedBy({ recipe: { options } }: PageRule): string[] {
  return [options.transformSource ?? [], options.schemaSource ?? []].flat().flatMap((source) => {
    try {
      const { path: file } = locateSource(source, policyOf(options, limitsOf(options.limits)));
      return file === undefined ? [] : [file, ...CODE_BEHIND_SUFFIXES.map((suffix) => file + suffix)];
    } catch {
      // The rule's pages report a source that makes no sense.
      return [];
    }
  });
}
