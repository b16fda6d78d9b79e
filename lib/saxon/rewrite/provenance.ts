// Remote code may read no local file, but saxon-js does not say which code it reads for. So where a stylesheet may run
// remote code, its local modules announce each read with a password, and all other local reads are refused. A number of
// a call site would not do, since remote code can call the application's function with any number.
import { createHash } from "node:crypto";
import { statOf } from "../../base/disk/files.js";
import { isRemote } from "../../base/urls.js";
import { instructionName } from "../../stylesheet/elements.js";
import { ATTRIBUTE, ELEMENT, TEXT, type Tree } from "../../xml/tree.js";
import { saxonFiles } from "../find-saxon.js";

export interface Provenance {
  /** A module, or an entity in one, is remote. */
  readonly hasRemoteCode: boolean;
  /** It has `xsl:evaluate`, `transform()` or `function-lookup()`, so anything remote that it reads may be run. */
  readonly runsData: boolean;
  readonly password?: string;
}

export const LOCAL_CODE: Provenance = { hasRemoteCode: false, runsData: false };

function someNode(trees: readonly Tree[], test: (tree: Tree, node: number) => boolean): boolean {
  return trees.some((tree) => tree.kinds.subarray(0, tree.size).some((_, node) => test(tree, node)));
}

export function usesInstruction(trees: readonly Tree[], name: string): boolean {
  return someNode(trees, (tree, node) => tree.kinds[node] === ELEMENT && instructionName(tree, node) === name);
}

function callsDynamicCode(tree: Tree, node: number): boolean {
  const kind = tree.kinds[node];
  return (
    (kind === ATTRIBUTE || kind === TEXT) && /(?<![\w.-])(?:transform|function-lookup)\s*[(#]/.test(tree.value(node))
  );
}

/** Made of what only this machine knows. A random one would give each run another SEF to compile. */
function passwordFor(trees: readonly Tree[]): string {
  const installed = statOf(saxonFiles()[0]);
  const hash = createHash("sha256").update(`${installed?.ino} ${installed?.birthtimeMs}`);
  for (const { source } of trees) hash.update(source.url).update(source.text);
  return hash.digest("hex").slice(0, 32);
}

export function provenanceOf(trees: readonly Tree[]): Provenance {
  const hasRemoteCode = trees.some(({ source, entityUrls }) =>
    [source.url, ...(entityUrls?.values() ?? [])].some(isRemote),
  );
  const runsData = usesInstruction(trees, "evaluate") || someNode(trees, callsDynamicCode);
  const local = trees.filter(({ source }) => !isRemote(source.url));
  const needsPassword = (hasRemoteCode || runsData) && local.length > 0;
  return { hasRemoteCode, runsData, password: needsPassword ? passwordFor(local) : undefined };
}
