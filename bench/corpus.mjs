// The production stylesheets that the parts "real", "ahead" and "browser" measure. They are other people's, so they are
// not in the repository. docs/performance.md says how to lay them out.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { compile } from "next-xml-transform/core";
import { chosen } from "./peers.mjs";
import { BENCH } from "./setup.mjs";

const USUAL_FOLDERS = ["../../shared/corpus", "../../corpus"].map((folder) => join(BENCH, folder));

/** Each pair has its `name`, the `engine` of ours that runs it, and paths that start from `root`. */
export async function corpusPairs(engine) {
  const named = process.env.BENCH_CORPUS;
  const root = named ? resolve(named) : USUAL_FOLDERS.find((folder) => existsSync(join(folder, "cases.json")));
  if (root === undefined) {
    console.log("Not run: lay out the corpus, and name its folder in BENCH_CORPUS. See docs/performance.md.\n");
    return undefined;
  }
  const cases = JSON.parse(readFileSync(join(root, "cases.json"), "utf8"));
  const pairs = [];
  for (const pair of chosen(cases.map((found) => ({ ...found, name: found.id })))) {
    const compiled = await compile({ root, transformSource: pair.xsl, strict: false, allow: pair.options.allow });
    pairs.push({ ...pair, engine: compiled.engine });
  }
  return { root, pairs: pairs.filter((pair) => engine === undefined || pair.engine === engine) };
}
