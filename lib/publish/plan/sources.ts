import path from "node:path";
import { excerpt } from "../../base/errors.js";
import { statOf } from "../../base/files.js";
import { isContent } from "../../base/option-rules.js";
import { BATCH_TIMEOUT_MS } from "../../config/config.js";
import { locateSource } from "../../sources/locations.js";
import { limitsOf, policyOf } from "../../sources/policy.js";
import type { Job, PageSource } from "../run/scheduler.js";
import type { Site } from "../site.js";
import { matchFiles } from "./match-files.js";
import type { PageRule } from "./page-rules.js";

function withoutExtension(file: string): string {
  return file.slice(0, file.length - path.posix.extname(file).length);
}

/** Most runs make few pages, so a size is looked up only when it is wanted. */
function sourceAt(file: string, rule: PageRule, site: Site): PageSource {
  let size: number | undefined;
  return { rule, name: site.inputs.nameOf(file), size: () => (size ??= statOf(file)?.size ?? 0) };
}

function match(patterns: readonly string[], root: string, name: string, site: Site): ReturnType<typeof matchFiles> {
  const found = matchFiles(patterns, root, site.outDir, site.surroundings.onFolder);
  if (found.length === 0) site.warn(`${name} matches no file: ${patterns.map(excerpt).join(", ")}.`);
  return found;
}

function listJob(source: PageSource, file: string | undefined, below: string): Job {
  return { source, task: { kind: "list", file, documentPath: withoutExtension(below), output: "", node: undefined } };
}

/** For each document of a rule, the job that would list its pages. */
export function documentsOf(rule: PageRule, site: Site): Job[] {
  const { options } = rule.recipe;
  if (rule.documents !== undefined) {
    const found = match(rule.documents, options.root, `pages[${rule.index}].documents`, site);
    return found.map(({ file, below }) => listJob(sourceAt(file, rule, site), file, below));
  }
  if (options.documentSource) {
    const { path: file, name } = locateSource(options.documentSource, policyOf(options, limitsOf(options.limits)));
    const source = file === undefined ? { rule, name, size: () => 0 } : sourceAt(file, rule, site);
    return [listJob(source, file, path.basename(name))];
  }
  const size = isContent(options.documentContent) ? options.documentContent.length : 0;
  return [listJob({ rule, name: "an inline document", size: () => size }, undefined, "")];
}

/** Their outputs are yet to be checked. */
export function assetsOf(site: Site): Job[] {
  const { root, config } = site;
  const options = { root, allow: config.allow, limits: { timeoutMs: BATCH_TIMEOUT_MS } };
  const recipe = { options, sanitize: undefined, output: [], each: undefined, namespaces: undefined };
  const rule = { index: -1, recipe, documents: undefined, onMessage: undefined, isData: true, fingerprint: "copy" };
  return (config.assets ?? []).flatMap((asset, index) => {
    const { from, to = "" } = typeof asset === "string" ? { from: asset } : asset;
    return match([from].flat(), root, `assets[${index}]`, site).map(({ file, below }) => ({
      // An asset is copied in pieces, and takes no memory to speak of.
      source: { rule, name: site.inputs.nameOf(file), size: () => 0 },
      task: { kind: "copy", file, documentPath: "", output: to ? `${to}/${below}` : below, node: undefined },
    }));
  });
}
