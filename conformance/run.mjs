// Runs one suite, or a part of it, and prints its score. docs/conformance.md describes the flags.

import { parseArgs } from "node:util";
import { compareModules } from "./modules/compare.mjs";
import { judge, runCases, withSuite } from "./runner.mjs";
import { compareTraced } from "./trace.mjs";

const USAGE =
  "Usage: run.mjs SUITE [--list] [--only TEXT] [--every N] [--engine NAME] [--restart] [--modules] [--trace] [--keep FOLDER]";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    list: { type: "boolean" },
    only: { type: "string", default: "" },
    every: { type: "string", default: "1" },
    engine: { type: "string" },
    restart: { type: "boolean" },
    modules: { type: "boolean" },
    trace: { type: "boolean" },
    keep: { type: "string" },
  },
});

async function score(suite) {
  const cases = suite.cases
    .filter(({ id }) => id.includes(flags.only))
    .filter((_, index) => index % Number(flags.every) === 0);
  if (cases.length === 0) throw new Error("--only and --every leave no case to run.");
  const chosen = { ...suite, cases };
  const results = await runCases(chosen, flags);
  const { score, failures } = judge(chosen, results);
  console.log([...(flags.list ? failures.values() : []), score].join("\n"));
  const problems = [
    ...(flags.modules ? await compareModules(positionals[0], chosen, results) : []),
    ...(flags.trace ? await compareTraced(chosen, results, flags) : []),
  ];
  for (const problem of problems) {
    console.error(problem);
    process.exitCode = 1;
  }
}

if (positionals.length === 1) {
  await withSuite(positionals[0], score, flags.keep);
} else {
  console.error(USAGE);
  process.exitCode = 2;
}
