// How long a call on 30 MB keeps the event loop waiting, and what giving way costs it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transform } from "next-xml-transform/core";
import { thread } from "../dist/lib/base/pacer.js";
import { median } from "./peers/timing.mjs";
import { chosen } from "./peers.mjs";
import { dataAt, figure, printTable, workload } from "./setup.mjs";
import { declaring } from "./shapes/index.mjs";

const ROUNDS = 5;

async function measure({ xsl, sanitize }, documentContent, givesWay) {
  thread.servesOthers = givesWay;
  const start = performance.now();
  let [last, stall] = [start, 0];
  const turn = () => {
    stall = Math.max(stall, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(turn, 1);
  const limits = { timeoutMs: Number.POSITIVE_INFINITY };
  (await transform({ root: "/", documentContent, transformSource: xsl, limits, sanitize })).bytes();
  turn();
  clearInterval(timer);
  return { ms: last - start, stall };
}

export default async function measureStalls() {
  const workloads = chosen([
    { name: "report", xsl: workload("report"), data: "report" },
    { name: "manual", xsl: workload("manual"), data: "manual" },
    { name: "sort", xsl: workload("sort"), data: "report" },
    { name: "report as 3.0", xsl: declaring("3.0", "report"), data: "report" },
    { name: "report, sanitized", xsl: workload("report"), data: "report", sanitize: true },
  ]);
  const rows = [];
  for (const work of workloads) {
    const content = readFileSync(join(dataAt(30), `${work.data}.xml`));
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++)
      rounds.push({ blocking: await measure(work, content, false), paced: await measure(work, content, true) });
    const figures = [
      ({ blocking }) => blocking.ms,
      ({ paced }) => paced.ms,
      ({ paced, blocking }) => paced.ms / blocking.ms,
      ({ paced }) => paced.stall,
      ({ paced }) => paced.stall / paced.ms,
    ];
    rows.push([work.name, ...figures.map((of) => figure(median(rounds.map(of))))]);
  }
  printTable(["30 MB through", "In one go, ms", "Giving way, ms", "Ratio", "Longest stall, ms", "Its share"], rows);
}
