// Compares generated stylesheets with xsltproc and with .NET's XslCompiledTransform. Each has faults of its own, so a
// line is our fault when it agrees with neither of them while they agree with each other.
// Usage: generated.mjs [ROUNDS] [FIRST_SEED].  Needs Debian's packages xsltproc and mono-mcs.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { transform } from "next-xml-transform/core";
import { Generator } from "./generator.mjs";

const LINES_PER_ROUND = 100;
const [rounds = 20, firstSeed = 1] = process.argv.slice(2).map(Number);
const root = mkdtempSync(join(tmpdir(), "generated-"));
const source = fileURLToPath(new URL("DotNetTransform.cs", import.meta.url));
execFileSync("mcs", ["-nowarn:618", `-out:${join(root, "DotNetTransform.exe")}`, source]);

function linesFrom(command, ...args) {
  const { status, stdout } = spawnSync(command, [...args, "test.xsl", "test.xml"], {
    cwd: root,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return status === 0 ? stdout.split("\n") : [];
}

const counts = { "agree with both": 0, "agree with one": 0, "no two agree": 0, wrong: 0 };
for (let seed = firstSeed; seed < firstSeed + rounds; seed++) {
  const generator = new Generator(seed);
  const instructions = Array.from({ length: LINES_PER_ROUND }, () => generator.instruction(2));
  writeFileSync(join(root, "test.xml"), generator.document());
  writeFileSync(join(root, "test.xsl"), generator.stylesheet(instructions));
  const { text } = await transform({
    root,
    documentSource: "test.xml",
    transformSource: "test.xsl",
    limits: { timeoutMs: 120_000 },
  });
  const ours = text.split("\n");
  const [libxslt, dotNet] = [linesFrom("xsltproc"), linesFrom("mono", "DotNetTransform.exe", "compiled")];
  for (const [line, instruction] of instructions.entries()) {
    const agreeing = [libxslt, dotNet].filter((lines) => lines[line] === ours[line]).length;
    const isWrong = agreeing === 0 && libxslt[line] !== undefined && libxslt[line] === dotNet[line];
    counts[isWrong ? "wrong" : ["no two agree", "agree with one", "agree with both"][agreeing]]++;
    if (agreeing > 0) continue;
    console.log(`${isWrong ? "Wrong" : "Unsettled"}, seed ${seed}, template t${line}: ${instruction}`);
    const at = [...ours[line]].findIndex((character, index) => character !== libxslt[line]?.[index]);
    for (const [name, lines] of Object.entries({ ours, libxslt, dotNet })) {
      console.log(`  ${name.padEnd(8)}${lines[line]?.slice(Math.max(0, at - 40), at + 60)}`);
    }
  }
}
rmSync(root, { recursive: true });
console.log(
  Object.entries(counts)
    .map(([name, count]) => `${count} ${name}`)
    .join(", "),
);
if (counts.wrong > 0 || counts["agree with both"] === 0) process.exitCode = 1;
