import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { onTestFinished, vi } from "vitest";
import { PACKAGE } from "../../publish/testing/site.js";

export const COMMAND = path.join(PACKAGE, "dist", "bin", "xml-transform.js");

export interface Running {
  child: ChildProcessWithoutNullStreams;
  stdout: string;
  stderr: string;
  /** The exit status, or the signal that ended it. */
  ended: Promise<number | string>;
}

/** Starts a process, which is killed after the test. */
export function startProcess(cwd: string, program: string, args: string[]): Running {
  const child = spawn(program, args, { cwd });
  const ended = once(child, "close").then(([status, signal]) => status ?? signal);
  const running: Running = { child, stdout: "", stderr: "", ended };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      running[name] += text;
    });
  }
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await ended;
  });
  return running;
}

export function start(cwd: string, ...args: string[]): Running {
  return startProcess(cwd, process.execPath, [COMMAND, ...args]);
}

export async function finish(running: Running, input = "") {
  running.child.stdin.on("error", () => {}).end(input);
  const status = await running.ended;
  return { status, stdout: running.stdout, stderr: running.stderr };
}

export function command(cwd: string, ...args: string[]) {
  return finish(start(cwd, ...args));
}

/** Runs a line of sh in which "$@" is the command. */
export function inShell(cwd: string, line: string) {
  return finish(startProcess(cwd, "sh", ["-c", line, "sh", process.execPath, COMMAND]));
}

export function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  return vi.waitFor(check, { timeout: 30_000, interval: 10 });
}
