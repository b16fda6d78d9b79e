// Where the saxon process starts. Node runs this folder's files as they are built, outside any bundle, so they import
// only each other and Node's own modules, and `find-saxon.ts` lists them for deployments.
//
// The work goes to a thread, which can have a deep stack. That leaves this one free to see the application go.
import { writeSync } from "node:fs";
import { Worker } from "node:worker_threads";
import type { Launch } from "../bridge/protocol.js";
import { OUT_OF_MEMORY } from "./wire.js";

process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
process.once("message", ({ setup, resourceLimits }: Launch) => {
  const options = { workerData: setup, resourceLimits, stdout: true, stderr: true };
  new Worker(new URL("jobs.js", import.meta.url), options).on("error", (error: NodeJS.ErrnoException) => {
    writeSync(2, `${error}\n`);
    process.exit(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? OUT_OF_MEMORY : 1);
  });
});
