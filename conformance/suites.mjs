// Runs each suite that known-failures.json lists, and holds its failures against that list.

import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { timeless } from "./case.mjs";
import { compareModules } from "./modules/compare.mjs";
import { findSuite, judge, runCases, SUITES_FOLDER, withSuite } from "./runner.mjs";

/** These run a second time, with every transform made to start again in the resumable form. */
const RESTARTED_SUITES = ["xslt10", "xslt30"];

/** One case in so many also runs as a compiled module. `run.mjs --modules` runs them all. */
const MODULE_SAMPLE = 10;

const known = JSON.parse(readFileSync(new URL("known-failures.json", import.meta.url), "utf8"));

function fail(problem) {
  console.error(problem);
  process.exitCode = 1;
}

async function checkRestart(name, suite, results) {
  const restarted = await runCases(suite, { restart: true });
  const differing = Object.keys(results).filter(
    (id) => !isDeepStrictEqual(timeless(results[id]), timeless(restarted[id])),
  );
  console.log(
    `${name}, restarted: ${suite.cases.length - differing.length} of ${suite.cases.length} results are equal`,
  );
  for (const id of differing)
    fail(`${id} gives another result after a restart. Compare with run.mjs --restart --keep.`);
}

async function check(name, suite) {
  const results = await runCases(suite);
  const { score, failures } = judge(suite, results);
  console.log(`${name}: ${score}`);
  for (const [id, line] of failures) if (!Object.hasOwn(known[name], id)) fail(`New failure: ${line}`);
  for (const id of Object.keys(known[name])) {
    if (!failures.has(id)) fail(`${id} passes now. Remove it from conformance/known-failures.json.`);
  }
  if (RESTARTED_SUITES.includes(name)) await checkRestart(name, suite, results);
  const cases = suite.cases.filter(
    ({ xsl, options }, index) => (xsl || options?.transformContent) && index % MODULE_SAMPLE === 0,
  );
  if (cases.length > 0) (await compareModules(name, { ...suite, cases }, results)).forEach(fail);
}

function announceSkipped(names) {
  const what = `SKIPPED the conformance suites ${names.join(", ")}: they are not in ${SUITES_FOLDER}.`;
  const rule = "!".repeat(100);
  console.error(["", rule, what, "Set CONFORMANCE_SUITES to their folder. See docs/conformance.md.", rule].join("\n"));
  // GitHub shows such a line on the run's summary page.
  if (process.env.GITHUB_ACTIONS) console.log(`::warning title=Conformance not checked::${what}`);
  // Whoever names a folder means the suites to run.
  if (process.env.CONFORMANCE_SUITES) process.exitCode = 1;
}

const skipped = [];
for (const name of Object.keys(known)) {
  if (findSuite(name) === undefined) skipped.push(name);
  else await withSuite(name, (suite) => check(name, suite));
}
if (skipped.length > 0) announceSkipped(skipped);
