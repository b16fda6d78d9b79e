// Builds the programs in peers/, and runs one on a workload. Each engine has a process for each workload.
import { execSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { domLines, firstDifference, idRenamer } from "../conformance/same-html.mjs";
import { median } from "./peers/timing.mjs";
import { BENCH, WORK } from "./setup.mjs";

const SECONDS = Number(process.env.BENCH_SECONDS ?? 3);
const ROUNDS = 3;
const SAXON_JAR = process.env.SAXON_JAR ?? "/usr/share/java/Saxon-HE.jar";

function once(build, needs, command) {
  let isBuilt = false;
  return () => {
    try {
      if (!isBuilt) execSync(build, { cwd: WORK, stdio: "pipe" });
    } catch (cause) {
      throw new Error(`A peer did not build. It needs ${needs}.`, { cause });
    }
    isBuilt = true;
    return command;
  };
}

const script = (name) => () => [process.execPath, join(BENCH, "peers", name)];

const COMMANDS = {
  ours: script("ours-time.mjs"),
  "ours, validating": script("ours-validate.mjs"),
  "saxon-js": script("saxon-time.mjs"),
  libxslt: once(
    "cc -O2 ../peers/libxslt-time.c -o libxslt-time $(pkg-config --cflags --libs libexslt)",
    "gcc, pkg-config and libxslt1-dev",
    [join(WORK, "libxslt-time")],
  ),
  ".NET": once("mcs ../peers/DotNetTime.cs -out:DotNetTime.exe", "mono-mcs", ["mono", join(WORK, "DotNetTime.exe")]),
  "Saxon-HE": once(`javac -cp "${SAXON_JAR}" -d . ../peers/SaxonTime.java`, "default-jdk and libsaxonhe-java", [
    "java",
    "-cp",
    [SAXON_JAR, WORK].join(delimiter),
    "SaxonTime",
  ]),
};

/** Java's compiler takes longer than V8's to reach its full speed. */
const secondsFor = (engine) => String(engine === "Saxon-HE" ? SECONDS * 4 : SECONDS);

/** Gives the warm time in `ms`, the `first` call's with its compile, and the result as `lines` to compare. */
export function time(engine, { xsl, xml }, ...more) {
  const [command, ...args] = COMMANDS[engine]();
  const resultFile = join(WORK, "result");
  const all = [...args, xsl, xml, secondsFor(engine), resultFile, ...more];
  const { status, stdout, stderr } = spawnSync(command, all, { encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} failed on ${xsl}: ${stderr}`);
  const { total, parse, transform, first } = JSON.parse(stdout);
  const text = readFileSync(resultFile, "utf8")
    .replace(/^(?:<\?xml.*?\?>\s*)?(?:<!DOCTYPE html>\s*)?/i, "")
    .replace(/<([\w:-]+)([^<>]*?) ?\/>/g, "<$1$2></$1>");
  return { ms: total ?? parse + transform, first, lines: domLines(idRenamer()(text)) };
}

/** Times two runs in turns, since a shared machine's speed drifts. Each gets the median of its rounds. */
export function timeInTurns(...runs) {
  const rounds = Array.from({ length: ROUNDS }, () => runs.map((run) => time(...run)));
  return runs.map((_, index) => {
    const middle = (key) => median(rounds.map((round) => round[index][key]));
    return { ...rounds[0][index], ms: middle("ms"), first: middle("first") };
  });
}

/** A figure counts only beside the right result, so a difference of ours ends the run. */
export function compareResults(name, results, reference) {
  for (const [engine, { lines }] of Object.entries(results)) {
    const difference = firstDifference(lines, results[reference].lines);
    if (difference === undefined) continue;
    const report = `On ${name}, the output of ${engine} differs from that of ${reference} ${difference}\n`;
    if (engine === "ours") throw new Error(report);
    console.log(report);
  }
}

export function chosen(workloads) {
  return workloads.filter(({ name }) => process.env.BENCH_ONLY?.split(",").includes(name) ?? true);
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
