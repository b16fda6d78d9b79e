import { parentPort, workerData } from "node:worker_threads";
import { XmlTransformError } from "next-xml-transform/core";
import { Generator } from "../conformance/generator.mjs";
import { TARGETS } from "./targets.mjs";

const { target, current, seconds } = workerData;
const { make, run } = TARGETS[target];
const outcomes = {};
const crashes = new Set();

for (const end = performance.now() + seconds * 1000; performance.now() < end; ) {
  const number = Atomics.add(current, 0, 1) + 1;
  const input = make(new Generator(number));
  let outcome = "accepted";
  try {
    await run(input);
  } catch (error) {
    outcome = error instanceof XmlTransformError ? error.code : "crash";
    const crash = String(error?.stack ?? error)
      .split("\n")
      .slice(0, 2)
      .join("\n");
    if (outcome === "crash" && !crashes.has(crash) && crashes.add(crash).size < 50)
      parentPort.postMessage({ number, crash, input });
  }
  outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
}
parentPort.postMessage({ outcomes });
