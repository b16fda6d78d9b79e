// Builds and serves Next applications, for the end-to-end tests and the benchmarks.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";

function start(command, args, { env, ...options }) {
  const child = spawn(command, args, {
    ...options,
    // Under CI, Next warns that it has no build cache, and the tests allow no warning.
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1", FORCE_COLOR: undefined, CI: undefined, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output = (output + chunk).slice(-200_000);
    });
  }
  return { child, output: () => stripVTControlCharacters(output) };
}

/** Resolves to the output. Rejects, with the output as the message, if the command fails. */
export async function run(command, args, options) {
  const { child, output } = start(command, args, {
    shell: process.platform === "win32" && /^np[mx]$/.test(command),
    ...options,
  });
  const [status] = await once(child, "close");
  if (status !== 0) throw new Error(`${[command, ...args].join(" ")} failed:\n${output()}`);
  return output();
}

function nextCommand(cwd) {
  return createRequire(join(cwd, "index.js")).resolve("next/dist/bin/next");
}

export function nextBuild(cwd, flags = [], env = {}) {
  return run(process.execPath, [nextCommand(cwd), "build", ...flags], { cwd, env });
}

/** `next start` or `next dev`. */
export function nextServer(cwd, args, env = {}) {
  return serve([nextCommand(cwd), ...args, "--hostname", "127.0.0.1"], { cwd, env });
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Runs a Node script that serves Next on loopback, and waits until it is ready. `args` may be a function of the port. */
export async function serve(args, options, node = process.execPath) {
  const port = await freePort();
  const env = { ...options.env, PORT: String(port), HOSTNAME: "127.0.0.1" };
  const { child, output } = start(node, typeof args === "function" ? args(env.PORT) : args, { ...options, env });
  const exited = once(child, "exit");
  const isRunning = () => child.exitCode === null && child.signalCode === null;
  const kill = () => child.kill();
  process.once("exit", kill);
  while (!/Ready (?:in|on)/.test(output())) {
    if (!isRunning()) throw new Error(`The server ended:\n${output()}`);
    await delay(50);
  }
  async function stop() {
    process.off("exit", kill);
    kill();
    const timer = setTimeout(() => child.kill("SIGKILL"), 5000);
    await exited;
    clearTimeout(timer);
  }
  return { url: `http://127.0.0.1:${port}`, output, isRunning, stop };
}
