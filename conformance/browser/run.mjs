// Compares the DOM that our XSLTProcessor gives with Chromium's own. Usage: run.mjs SUITE [--list] [--only TEXT] [--every N]
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { findSuite, withSuite } from "../runner.mjs";
import { withChromium } from "./chromium.mjs";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    list: { type: "boolean" },
    only: { type: "string", default: "" },
    every: { type: "string", default: "1" },
  },
});
const [name = "xslt10"] = positionals;
/** By suite and then by cause, the cases that are known to differ. */
const known = JSON.parse(readFileSync(new URL("known-differences.json", import.meta.url), "utf8"))[basename(name)];
const listed = new Set(Object.values(known ?? {}).flat());

async function compare({ root, cases }) {
  let [run, same, sameInWindow] = [0, 0, 0];
  await withChromium(root, async (call) => {
    for (const testCase of cases.filter(({ id }, index) => id.includes(flags.only) && index % flags.every === 0)) {
      const { differences = {}, needsWindow } = (await call("compareCase", testCase)) ?? {};
      const outcomes = Object.entries(differences);
      if (outcomes.length === 0) continue;
      const [method, difference] = outcomes.find(([, found]) => found !== "") ?? [];
      run++;
      if (needsWindow) sameInWindow++;
      if (difference === undefined) same++;
      else if (flags.list || !listed.has(testCase.id)) console.log(`${testCase.id}, as a ${method}: ${difference}`);
      if (difference !== undefined && known !== undefined && !listed.has(testCase.id)) process.exitCode = 1;
    }
  });
  console.log(`${name}, in Chromium: the DOM is the same in ${same} of the ${run} cases that it runs`);
  console.log(`In ${sameInWindow} of them, only once the source is in a window, which Chromium needs for document()`);
}

if (findSuite(name) === undefined)
  console.error(`!!! SKIPPED the comparison with Chromium: there is no suite ${name}. !!!`);
else await withSuite(name, compare);
