// Damages inputs at random, and reports any that gives something other than a result or an XmlTransformError, or hangs.
// Usage: npm run fuzz -- [xml] [xpath] [stylesheet] [xpath3] [stylesheet3] [csharp] [--seconds 600] [--seed N]
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";

const HANG_MS = 20_000;
const FINDINGS = new URL(".findings/", import.meta.url);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "600" }, seed: { type: "string", default: String(Date.now() % 1e6) } },
});

function keep(target, number, what, input) {
  mkdirSync(FINDINGS, { recursive: true });
  const file = new URL(`${target}-${number}`, FINDINGS);
  if (input !== undefined) writeFileSync(file, input);
  console.error(
    `${target}, case ${number}: ${what}${input === undefined ? "" : `\n  The input is in ${fileURLToPath(file)}`}`,
  );
  process.exitCode = 1;
}

/** The worker counts its cases in shared memory, so a hang shows as a count that stands still. */
function fuzz(target) {
  const first = Number(values.seed) * 1000;
  const current = new Int32Array(new SharedArrayBuffer(4)).fill(first);
  const worker = new Worker(new URL("worker.mjs", import.meta.url), {
    workerData: { target, current, seconds: Number(values.seconds) },
    resourceLimits: { maxOldGenerationSizeMb: 1024 },
  });
  let lastSeen = -1;
  const watchdog = setInterval(() => {
    if (current[0] === lastSeen) {
      keep(target, lastSeen, "hangs");
      worker.terminate();
    }
    lastSeen = current[0];
  }, HANG_MS);
  worker.on("message", ({ number, crash, input, outcomes }) => {
    if (crash !== undefined) keep(target, number, crash, input);
    else console.log(`${target}: ${current[0] - first} cases from seed ${values.seed}, ${JSON.stringify(outcomes)}`);
  });
  worker.on("error", (error) => keep(target, current[0], error.stack));
  return new Promise((resolve) => worker.on("exit", resolve)).finally(() => clearInterval(watchdog));
}

for (const target of positionals.length > 0
  ? positionals
  : ["xml", "xpath", "stylesheet", "xpath3", "stylesheet3", "csharp"])
  await fuzz(target);
