// Compiles each case's stylesheet ahead, runs the modules where no code can be generated, and compares the results.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { compileToFiles } from "../../dist/lib/ahead/compile-to-files.js";
import { failureOf, optionsOf, timeless } from "../case.mjs";

const besideThis = (path) => fileURLToPath(new URL(path, import.meta.url));
const needsCompiler = JSON.parse(readFileSync(besideThis("needs-compiler.json"), "utf8"));

/** Imported modules are never freed, so each process takes only so many. */
const CASES_IN_A_PROCESS = 2000;

/** An inline stylesheet is put into the file whose URL it has. */
const INLINE = "(transformContent)";

/** Gives the `call` that runs the module, or the `result` of a stylesheet that does not compile. */
async function compileCase(testCase, root, module) {
  const { transformSource = INLINE, transformContent, staticParams, ...options } = optionsOf(testCase, root);
  if (transformContent !== undefined) writeFileSync(join(root, INLINE), transformContent);
  try {
    const { engine, strict = false } = options;
    const { files } = await compileToFiles(transformSource, module, { root, engine, strict, staticParams });
    for (const [file, text] of files) writeFileSync(file, text);
    return { call: { id: testCase.id, module, options } };
  } catch (error) {
    return { result: failureOf(error) };
  }
}

/** For each case, its result in the direct form and in the resumable one. */
async function runAsModules({ root, scratch, cases }) {
  const folder = join(scratch, "modules");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(besideThis("../.."), join(folder, "node_modules/next-xml-transform"), "junction");
  const results = {};
  const calls = [];
  for (const [index, testCase] of cases.entries()) {
    const { call, result } = await compileCase(testCase, root, join(folder, `${index}.mjs`));
    if (call === undefined) results[testCase.id] = [result];
    else calls.push(call);
  }
  for (let start = 0; start < calls.length; start += CASES_IN_A_PROCESS) {
    const file = join(folder, `calls-${start}.json`);
    writeFileSync(file, JSON.stringify(calls.slice(start, start + CASES_IN_A_PROCESS)));
    const args = ["--disallow-code-generation-from-strings", besideThis("run-calls.mjs"), file];
    Object.assign(results, JSON.parse(execFileSync(process.execPath, args, { maxBuffer: Infinity, encoding: "utf8" })));
  }
  return results;
}

/** The advice to try the engine for 1.0 takes the compiler to give. */
function comparable(result) {
  const error = result.error?.replace(/ This stylesheet declares a later version.*/, "");
  return timeless({ ...result, error: error?.replaceAll(INLINE, "transformContent") });
}

function differenceOf(found, expected) {
  const [one, other] = [found, expected].map((result) => JSON.stringify(comparable(result)));
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  const around = (text) => text.slice(Math.max(0, at - 60), at + 200);
  return `${around(one)}, and not ${around(other)}`;
}

/** Prints a score, and gives a line for each case whose module does not do what `expected` says. */
export async function compareModules(name, suite, expected) {
  const results = await runAsModules(suite);
  const problems = [];
  let refused = 0;
  for (const { id } of suite.cases) {
    const other = results[id].find((result) => !isDeepStrictEqual(comparable(result), comparable(expected[id])));
    const isRefused = /needs? the compiler|no compiler here/.test(other?.error ?? other?.crash ?? "");
    // A folder of cases has no list.
    const isListed = needsCompiler[name]?.includes(id) ?? isRefused;
    if (isRefused && isListed) refused++;
    else if (other !== undefined) problems.push(`${id} as a module gives ${differenceOf(other, expected[id])}`);
    else if (isListed) problems.push(`${id} runs as a module now. Remove it from needs-compiler.json.`);
  }
  const equal = suite.cases.length - problems.length - refused;
  console.log(
    `${name}, as modules: ${equal} of ${suite.cases.length} results are equal, and ${refused} need the compiler`,
  );
  return problems;
}
