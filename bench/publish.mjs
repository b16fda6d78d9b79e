// Publishing and the command line, against xsltproc and against Node's own start.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { median } from "./peers/timing.mjs";
import { COMMAND, dataAt, figure, medianProcessTimes, printTable, processTime, WORK, workload } from "./setup.mjs";

const PAGES = 10_000;
const ROUNDS = 3;
const SITE = join(WORK, "site");
const CORES = availableParallelism();
const CONFIG = `import { defineConfig } from "next-xml-transform/publish";

export default defineConfig({
  outDir: process.env.OUT_DIR,
  pages: [{ documents: "xml/*.xml", transformSource: "report.xsl", output: "[path].html" }],
});
`;

/** Documents of page.xml's size, no two alike. */
function makeSite() {
  rmSync(SITE, { recursive: true, force: true });
  mkdirSync(join(SITE, "xml"), { recursive: true });
  const page = readFileSync(join(dataAt(1), "page.xml"), "utf8");
  const names = Array.from({ length: PAGES }, (_, index) => `page-${index}`);
  for (const [index, name] of names.entries()) {
    writeFileSync(join(SITE, "xml", `${name}.xml`), page.replace('id="10000"', `id="${20_000 + index}"`));
  }
  writeFileSync(join(SITE, "report.xsl"), readFileSync(workload("report")));
  writeFileSync(join(SITE, "xml-transform.config.ts"), CONFIG);
  return names;
}

function checkCount(folder) {
  const count = readdirSync(join(SITE, folder)).filter((name) => name.endsWith(".html")).length;
  if (count !== PAGES) throw new Error(`Expected ${PAGES} pages in ${folder}, but found ${count}.`);
}

function publishTime(outDir) {
  const time = processTime(process.execPath, [COMMAND, "publish"], {
    cwd: SITE,
    env: { ...process.env, OUT_DIR: outDir },
  });
  checkCount(outDir);
  return time;
}

/** xargs starts the processes, since it does that far faster than Node. */
async function xsltprocTime(names) {
  mkdirSync(join(SITE, "xsltproc"), { recursive: true });
  const start = performance.now();
  const command = ["-P", String(CORES), "-I{}", "xsltproc", "-o", "xsltproc/{}.html", "report.xsl", "xml/{}.xml"];
  const xargs = spawn("xargs", command, { cwd: SITE, stdio: ["pipe", "ignore", "inherit"] });
  xargs.stdin.end(names.join("\n"));
  const [status] = await once(xargs, "exit");
  const time = performance.now() - start;
  if (status !== 0) throw new Error("xsltproc failed.");
  return time;
}

export default async function benchPublish() {
  // Reading extra certificates can triple Node's own start, which would flatter the last ratio.
  const [ours, node] = medianProcessTimes(
    31,
    [process.execPath, COMMAND, join(dataAt(1), "page.xml"), workload("report")],
    [process.execPath, "-e", "0"],
  );
  const names = makeSite();
  const rounds = [];
  let xsltproc = 0;
  // xsltproc does its pages in parts between our runs, so that a busy minute slows both.
  for (let round = 0; round < ROUNDS; round++) {
    rounds.push([publishTime(`out-${round}`), publishTime(`out-${round}`)]);
    xsltproc += await xsltprocTime(names.filter((_, index) => index % ROUNDS === round));
  }
  checkCount("xsltproc");
  const [first, rerun] = [0, 1].map((index) => median(rounds.map((times) => times[index])));
  rmSync(SITE, { recursive: true });

  console.log(`Publishing and the command line, on ${CORES} cores\n`);
  printTable(
    ["", "ours (ms)", "against", "(ms)", "ratio", "target"],
    [
      [
        `${PAGES} pages`,
        figure(first),
        "xsltproc per file",
        figure(xsltproc),
        `${figure(xsltproc / first)} times as fast`,
        "5 or more",
      ],
      ["unchanged rerun", figure(rerun), "the first run", figure(first), figure(rerun / first), "under 0.25"],
      ["one small transform", figure(ours), "node -e 0", figure(node), figure(ours / node), "under 3"],
    ],
  );
}
