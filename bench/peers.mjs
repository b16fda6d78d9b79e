// Builds the programs in peers/, and runs them on workloads.
import { execSync, spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { domLines, firstDifference, idRenamer } from "../conformance/same-html.mjs";
import { javaArguments } from "../conformance/v3/saxon.mjs";
import { median } from "./peers/timing.mjs";
import { BENCH, WORK } from "./setup.mjs";

const SECONDS = Number(process.env.BENCH_SECONDS ?? 3);
const ROUNDS = 3;
const RESULT_FILE = join(WORK, "result");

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
  release: script("ours-time.mjs"),
  "ours, validating": script("ours-validate.mjs"),
  "saxon-js": script("saxon-time.mjs"),
  libxslt: once(
    "cc -O2 ../peers/libxslt-time.c -o libxslt-time $(pkg-config --cflags --libs libexslt)",
    "gcc, pkg-config and libxslt1-dev",
    [join(WORK, "libxslt-time")],
  ),
  ".NET": once("mcs ../peers/DotNetTime.cs -out:DotNetTime.exe", "mono-mcs", ["mono", join(WORK, "DotNetTime.exe")]),
  "Saxon-HE": () => ["java", ...javaArguments(join(BENCH, "peers/SaxonTime.java"))],
};

/** Java's compiler takes longer than V8's to reach its full speed. */
const secondsFor = (engine) => (engine === "Saxon-HE" ? SECONDS * 4 : SECONDS);

function jobOf({ xsl, xml, params = {} }, seconds) {
  return [xsl, xml, String(seconds), RESULT_FILE, ...Object.entries(params).map((pair) => pair.join("="))];
}

function timesIn(answer) {
  const times = JSON.parse(answer);
  return times && { ms: times.total ?? times.parse + times.transform, first: times.first };
}

/** In a process of its own. Gives the warm time in `ms`, the `first` call's with its compile, and the result as `lines` to compare. */
export function time(engine, work) {
  const [command, ...args] = COMMANDS[engine]();
  const all = [...args, ...jobOf(work, secondsFor(engine))];
  const { status, stdout, stderr } = spawnSync(command, all, { encoding: "utf8" });
  const times = status === 0 && timesIn(stdout);
  if (!times) throw new Error(`${command} failed on ${work.xsl}: ${stderr}`);
  const text = readFileSync(RESULT_FILE, "utf8")
    .replace(/^(?:<\?xml.*?\?>\s*)?(?:<!DOCTYPE html>\s*)?/i, "")
    .replace(/<([\w:-]+)([^<>]*?) ?\/>/g, "<$1$2></$1>");
  return { ...times, lines: domLines(idRenamer()(text)) };
}

/**
 * Times one workload after another in short rounds, in one process, as a server would run them. `time` gives null for one
 * that the engine cannot run. libxslt has nothing to warm up, so it gets a new process each time.
 */
export function keepTimer(engine) {
  const [command, ...args] = COMMANDS[engine]();
  const job = (work) => jobOf(work, secondsFor(engine) / 10);
  if (engine === "libxslt") {
    const answerOf = ({ status, stdout }) => (status === 0 ? timesIn(stdout) : null);
    // A stylesheet may write files beside the folder that it runs in.
    return { time: (work) => answerOf(spawnSync(command, job(work), { encoding: "utf8", cwd: WORK })), stop() {} };
  }
  const env = { ...process.env, ...(engine === "release" && { BENCH_PACKAGE: process.env.BENCH_RELEASE }) };
  const child = spawn(command, args, { env, stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async time(work) {
      child.stdin.write(`${job(work).join("\t")}\n`);
      const { done, value } = await answers.next();
      if (done) throw new Error(`${command} failed on ${work.xsl}.`);
      return timesIn(value);
    },
    stop: () => child.stdin.end(),
  };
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
