// Production stylesheets, warm and on their first call: those of XSLT 1.0 beside libxslt, and later ones beside Saxon-HE.
// With BENCH_RELEASE, the folder of a built release, they all run beside that instead.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { judge, runCases } from "../conformance/runner.mjs";
import { corpusPairs } from "./corpus.mjs";
import { median } from "./peers/timing.mjs";
import { geometricMean, keepTimer } from "./peers.mjs";
import { figure, printTable, WORK } from "./setup.mjs";

const ROUNDS = 3;
/** A call that takes this long warms up by itself, and evens out the machine's drift. */
const LONG_CALL_MS = 150;

/** A figure counts only beside the right result. */
async function assertRight(root, cases) {
  const suite = { root, cases, scratch: join(WORK, "judged") };
  mkdirSync(suite.scratch, { recursive: true });
  const { failures } = judge(suite, await runCases(suite));
  if (failures.size > 0) throw new Error(`These results are wrong:\n${[...failures.values()].join("\n")}`);
}

/** The two take turns, since a shared machine's speed drifts. Gives nothing if the peer cannot run the pair. */
async function timePair(timers, root, { name, xsl, xml, options }) {
  const work = { xsl: join(root, xsl), xml: join(root, xml), params: options.params };
  const rounds = timers.map(() => []);
  // One more round comes first, in which the engines warm up.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, timer] of timers.entries()) {
      const times = await timer.time(work);
      if (times === null) return undefined;
      rounds[index].push(times);
    }
    if (round > 0 && rounds.every((own) => own[round].ms > LONG_CALL_MS)) break;
  }
  const [peer, ours] = rounds.map(([{ first }, ...warm]) => ({ first, ms: median(warm.map(({ ms }) => ms)) }));
  return { name, ours, peer, speed: peer.ms / ours.ms, start: ours.first / peer.first };
}

async function compare(peer, root, pairs) {
  const timers = [keepTimer(peer), keepTimer("ours")];
  const rows = [];
  for (const pair of pairs) rows.push(await timePair(timers, root, pair));
  for (const timer of timers) timer.stop();
  const timed = rows.filter((row) => row !== undefined).sort((a, b) => b.speed - a.speed);
  printTable(
    ["Stylesheet", "Ours, ms", `${peer}, ms`, `${peer} ÷ ours`, "First: ours, ms", `${peer}, ms`],
    timed.map((row) => [
      row.name,
      ...[row.ours.ms, row.peer.ms, row.speed, row.ours.first, row.peer.first].map(figure),
    ]),
  );
  const mean = (key) => figure(geometricMean(timed.map((row) => row[key])));
  console.log(`${peer} runs ${timed.length} of these ${pairs.length} pairs.`);
  console.log(
    `Geometric means: warm, ${peer} ÷ ours is ${mean("speed")}; first call, ours ÷ ${peer} is ${mean("start")}\n`,
  );
  return { peer, rows: timed.map(({ name, speed }) => ({ name, speed })) };
}

export default async function compareOnCorpus() {
  const corpus = await corpusPairs();
  if (corpus === undefined) return;
  const { root, pairs } = corpus;
  await assertRight(root, pairs);
  if (process.env.BENCH_RELEASE) return void (await compare("release", root, pairs));
  const panels = [];
  for (const [peer, engine] of Object.entries({ libxslt: "xslt1", "Saxon-HE": "xslt3" })) {
    const own = pairs.filter((pair) => pair.engine === engine);
    if (own.length > 0) panels.push(await compare(peer, root, own));
  }
  writeFileSync(join(WORK, "real.json"), JSON.stringify(panels));
}
