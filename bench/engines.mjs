// Reading plus transforming, warm, beside libxslt, .NET and saxon-js. Each engine has a process for each workload.
import { execSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { domLines, firstDifference, idRenamer } from "../conformance/same-html.mjs";
import { BENCH, DOCBOOK, dataAt, figure, printTable, WORK, workload } from "./setup.mjs";

const SECONDS = process.env.BENCH_SECONDS ?? "3";
const peer = (name) => join(BENCH, "peers", name);

function workloads() {
  const data = (name) => join(dataAt(1), `${name}.xml`);
  const all = [
    { name: "page", xsl: workload("report"), xml: data("page"), isHeadline: true },
    { name: "report", xsl: workload("report"), xml: data("report"), isHeadline: true },
    { name: "manual", xsl: workload("manual"), xml: data("manual"), isHeadline: true },
    ...["identity", "sort", "group-by-key", "group-by-siblings", "node-set", "extension"].map((name) => ({
      name,
      xsl: workload(name),
      xml: data("report"),
    })),
    ...["recursion", "number"].map((name) => ({ name, xsl: workload(name), xml: data("manual") })),
    { name: "docbook", xsl: `${DOCBOOK}/html/docbook.xsl`, xml: `${DOCBOOK}/roundtrip/specifications.xml` },
  ];
  return all.filter(({ name }) => process.env.BENCH_ONLY?.split(",").includes(name) ?? true);
}

function buildPeers() {
  const [libxslt, dotNet] = [join(WORK, "libxslt-time"), join(WORK, "DotNetTime.exe")];
  const options = { cwd: WORK, stdio: "pipe" };
  try {
    execSync("cc -O2 ../peers/libxslt-time.c -o libxslt-time $(pkg-config --cflags --libs libexslt)", options);
    execSync("mcs ../peers/DotNetTime.cs -out:DotNetTime.exe", options);
  } catch (cause) {
    throw new Error("The peers did not build. They need gcc, pkg-config, libxslt1-dev and mono-mcs.", { cause });
  }
  return {
    libxslt: [libxslt],
    ours: [process.execPath, peer("ours-time.mjs")],
    dotNet: ["mono", dotNet],
    saxon: [process.execPath, peer("saxon-time.mjs")],
  };
}

function time([command, ...args], { xsl, xml }) {
  const resultFile = join(WORK, "result");
  const { status, stdout, stderr } = spawnSync(command, [...args, xsl, xml, SECONDS, resultFile], { encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} failed on ${xsl}: ${stderr}`);
  const { total, parse, transform } = JSON.parse(stdout);
  const text = readFileSync(resultFile, "utf8")
    .replace(/^<\?xml.*?\?>\s*/, "")
    .replace(/<(\w+)([^<>]*?) ?\/>/g, "<$1$2></$1>");
  return { ms: total ?? parse + transform, lines: domLines(idRenamer()(text)) };
}

export default function compareEngines() {
  const engines = buildPeers();
  const rows = workloads().map((work) => {
    // Neither compiles DocBook as it is, and saxon-js is too slow to be worth timing on more than three.
    const skipped = [...(work.name === "docbook" ? ["dotNet"] : []), ...(work.isHeadline ? [] : ["saxon"])];
    const row = { name: work.name, isHeadline: work.isHeadline };
    let expected;
    for (const [engine, command] of Object.entries(engines).filter(([name]) => !skipped.includes(name))) {
      const { ms, lines } = time(command, work);
      expected ??= lines;
      const difference = firstDifference(lines, expected);
      const report = `On ${work.name}, the output of ${engine} differs from libxslt's ${difference}\n`;
      if (difference !== undefined && engine === "ours") throw new Error(report);
      if (difference !== undefined) console.log(report);
      row[engine] = ms;
    }
    return row;
  });
  printTable(
    ["Workload", "Ours, ms", "libxslt, ms", ".NET, ms", "saxon-js, ms", "libxslt ÷ ours", ".NET ÷ ours"],
    rows.map(({ name, ours, libxslt, dotNet, saxon }) => [
      name,
      ...[ours, libxslt, dotNet, saxon, libxslt / ours, dotNet && dotNet / ours].map(figure),
    ]),
  );
  const mean = Math.exp(rows.reduce((sum, { ours, libxslt }) => sum + Math.log(libxslt / ours), 0) / rows.length);
  console.log(`Geometric mean of libxslt ÷ ours: ${figure(mean)}\n`);
  writeFileSync(join(WORK, "engines.json"), JSON.stringify(rows));
}
