// Compares generated stylesheets of XSLT 3.0 with Saxon-HE, line by line.
// Usage: generated.mjs [ROUNDS] [FIRST_SEED].  The files of a run that fails are kept.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { transform } from "next-xml-transform/core";
import { runOnSaxon } from "./saxon.mjs";
import { Stylesheets } from "./stylesheets.mjs";

const LINES_PER_ROUND = 50;
const [count = 20, firstSeed = 1] = process.argv.slice(2).map(Number);
const folder = mkdtempSync(join(tmpdir(), "generated-v3-"));

const rounds = Array.from({ length: count }, (_, index) => {
  const seed = firstSeed + index;
  const generator = new Stylesheets(seed);
  const instructions = Array.from({ length: LINES_PER_ROUND }, () => generator.instruction(2));
  const root = join(folder, String(seed));
  mkdirSync(root);
  for (const name of ["test.xml", "other.xml"]) writeFileSync(join(root, name), generator.document());
  writeFileSync(join(root, "test.xsl"), generator.stylesheet(instructions));
  return { seed, root, instructions };
});
const errors = runOnSaxon(
  rounds.map(({ root }) => ["test.xsl", "test.xml", "saxon.txt"].map((name) => join(root, name))),
);

const counts = { agree: 0, differ: 0, "failed on Saxon": 0 };
for (const [index, { seed, root, instructions }] of rounds.entries()) {
  if (errors[index] !== undefined) {
    console.log(`Seed ${seed} failed on Saxon: ${errors[index]}`);
    counts["failed on Saxon"] += instructions.length;
    continue;
  }
  const options = { root, documentSource: "test.xml", transformSource: "test.xsl", engine: "xslt3" };
  const { text } = await transform({ ...options, limits: { timeoutMs: 120_000 } }).catch((error) => ({
    text: error.message,
  }));
  const [ours, saxon] = [text, readFileSync(join(root, "saxon.txt"), "utf8")].map((result) => result.split("\n"));
  for (const [line, instruction] of instructions.entries()) {
    counts[ours[line] === saxon[line] ? "agree" : "differ"]++;
    if (ours[line] === saxon[line] || ours[line] === undefined) continue;
    console.log(`Seed ${seed}, template t${line}: ${instruction}`);
    const at = [...ours[line]].findIndex((character, offset) => character !== saxon[line][offset]);
    for (const [name, lines] of Object.entries({ ours, saxon }))
      console.log(`  ${name.padEnd(8)}${lines[line].slice(Math.max(0, at - 60), at + 140)}`);
  }
}
console.log(
  `XSLT 3.0, generated lines: ${Object.entries(counts)
    .map(([name, lines]) => `${lines} ${name}`)
    .join(", ")}`,
);
if (counts.differ > 0 || counts.agree <= counts["failed on Saxon"]) {
  console.log(`The files are in ${folder}.`);
  process.exitCode = 1;
} else {
  rmSync(folder, { recursive: true });
}
