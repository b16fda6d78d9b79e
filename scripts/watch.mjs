// Runs a command, such as `next dev`, and meanwhile builds the package again after each edit of its source. The example
// site, the command line and the workers all run from dist/, so they would not see the edit otherwise.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { watch } from "chokidar";

/** An editor or git changes several files in a row. */
const SETTLE_MS = 100;

let timer;
let builds = Promise.resolve();
let isQueued = false;

async function build() {
  isQueued = false;
  const [status] = await once(spawn(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" }), "exit");
  console.log(status === 0 ? "The package is built again." : "The package has errors.");
}

/** Builds run one at a time, and all edits during one share the next. */
function queueBuild() {
  if (!isQueued) builds = builds.then(build);
  isQueued = true;
}

watch(["lib", "components"], { ignoreInitial: true, ignored: /\.test(-d)?\.tsx?$/ }).on("all", () => {
  clearTimeout(timer);
  timer = setTimeout(queueBuild, SETTLE_MS);
});

const [command, ...args] = process.argv.slice(2);
const child = spawn(command, args, { stdio: "inherit", shell: process.platform === "win32" });
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => child.kill(signal));
const [status] = await once(child, "exit");
process.exit(status ?? 1);
