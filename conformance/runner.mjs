// Runs the cases of a public suite through the built package, and has judge.py score the results.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { transform } from "next-xml-transform/core";
import { forced } from "../dist/lib/runtime/xslt/execute.js";
import { holds } from "./assertion.mjs";
import { optionsOf, resultOf } from "./case.mjs";

const besideThis = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The suites are other people's work, so they are not in the repository. */
export const SUITES_FOLDER = resolve(process.env.CONFORMANCE_SUITES || besideThis("../../shared/conformance"));

/** The archive or the folder that holds a suite, if there is one. */
export function findSuite(name) {
  const folder = resolve(SUITES_FOLDER, name);
  if (existsSync(join(folder, "cases.json"))) return folder;
  return existsSync(`${folder}.tar.gz`) ? `${folder}.tar.gz` : undefined;
}

/** Gives `work` the suite's `root` and `cases`, and a `scratch` folder, which is removed unless `keep` names it. */
export async function withSuite(name, work, keep) {
  const found = findSuite(name);
  if (found === undefined) throw new Error(`There is no suite ${name} in ${SUITES_FOLDER}. Set CONFORMANCE_SUITES.`);
  const scratch = resolve(keep ?? mkdtempSync(join(tmpdir(), "conformance-")));
  mkdirSync(scratch, { recursive: true });
  try {
    const isArchive = found.endsWith(".tar.gz");
    if (isArchive) execFileSync("tar", ["-xzf", found, "-C", scratch]);
    const root = isArchive ? join(scratch, name) : found;
    return await work({ root, scratch, cases: JSON.parse(readFileSync(join(root, "cases.json"), "utf8")) });
  } finally {
    if (keep === undefined) rmSync(scratch, { recursive: true });
  }
}

async function runCase(testCase, root, engine) {
  const result = await resultOf(transform, { ...optionsOf(testCase, root), ...(engine && { engine }) });
  return testCase.assertion && "text" in result ? { ...result, holds: holds(testCase, result.text) } : result;
}

/** Each case's result, by its id. With `restart`, a transform runs to its end and then again in the resumable form. */
export async function runCases({ root, cases }, { engine, restart = false } = {}) {
  const results = {};
  forced.restart = restart;
  for (const testCase of cases) results[testCase.id] = await runCase(testCase, root, engine);
  forced.restart = false;
  return results;
}

/** Gives the `score` as a sentence, and `failures`: a line about each case that fails, by its id. */
export function judge({ scratch, cases }, results) {
  const files = Object.entries({ "selected.json": cases, "results.json": results }).map(([name, content]) => {
    writeFileSync(join(scratch, name), JSON.stringify(content, null, 1));
    return join(scratch, name);
  });
  const options = { encoding: "utf8", maxBuffer: Infinity, env: { ...process.env, PYTHONIOENCODING: "utf8:replace" } };
  const lines = execFileSync("python3", [besideThis("judge.py"), ...files], options)
    .trim()
    .split("\n");
  return { score: lines.pop(), failures: new Map(lines.map((line) => [line.split("\t")[0], line])) };
}
