// Shows that the tables in cases/ hold what Saxon-HE gives, and not merely what we do.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DOCUMENT, TABLES } from "./cases.mjs";
import { runOnSaxon } from "./saxon.mjs";

const folder = mkdtempSync(join(tmpdir(), "cases-"));
const cases = TABLES.flatMap((table) => table.cases);
const jobs = cases.map((_, index) =>
  [`${index}.xsl`, "document.xml", `${index}.out`].map((name) => join(folder, name)),
);
writeFileSync(jobs[0][1], DOCUMENT);
for (const [index, { stylesheet }] of cases.entries()) writeFileSync(jobs[index][0], stylesheet);
const errors = runOnSaxon(jobs);

let confirmed = 0;
for (const [index, { title, expected, isError }] of cases.entries()) {
  const given = errors[index] ?? readFileSync(jobs[index][2], "utf8");
  if (isError ? given.startsWith(expected) : given === expected) confirmed++;
  else console.log(`${title}\n  table  ${expected}\n  Saxon  ${given}`);
}
rmSync(folder, { recursive: true });
console.log(`XSLT 3.0, own cases: Saxon-HE confirms ${confirmed} of ${cases.length}`);
if (confirmed < cases.length) process.exitCode = 1;
