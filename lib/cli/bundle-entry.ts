// Where the bundle in dist/bin starts, for the command and for publish's workers.

import type { Batch, Outcome } from "../publish/run/protocol.js";

/** `afterTransform` is called when a plain transform has succeeded. */
export async function main(afterTransform: () => void): Promise<void> {
  const { runProgram } = await import("./program.js");
  if ((await runProgram(process.argv)) === "run" && !process.exitCode) afterTransform();
  // An extension may have left a timer or a connection open. This timer fires only if something holds the process.
  setTimeout(() => process.stdout.write("", () => process.stderr.write("", () => process.exit())), 100).unref();
}

export async function work(batch: Batch): Promise<Outcome[]> {
  return (await import("../publish/run/worker.js")).runBatch(batch);
}
