import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { median } from "./peers/timing.mjs";

export const BENCH = fileURLToPath(new URL(".", import.meta.url));
export const WORK = join(BENCH, ".work");
export const COMMAND = join(BENCH, "../dist/bin/xml-transform.js");
export const DOCBOOK = process.env.DOCBOOK_XSL ?? "/usr/share/xml/docbook/stylesheet/docbook-xsl";

// Loading extra certificates can double the start of Node, and has nothing to do with what is measured.
delete process.env.NODE_EXTRA_CA_CERTS;

mkdirSync(WORK, { recursive: true });

/** The folder with page.xml, report.xml and manual.xml at a scale. */
export function dataAt(scale) {
  const folder = join(WORK, `data-${scale}`);
  if (!existsSync(join(folder, "manual.xml")))
    execFileSync(process.execPath, [join(BENCH, "make-data.mjs"), folder, String(scale)]);
  return folder;
}

export function workload(name) {
  return join(BENCH, "workloads", `${name}.xsl`);
}

/** Runs a whole process, and gives its time in ms. */
export function processTime(command, args, options = {}) {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(command, args, { stdio: ["ignore", "ignore", "pipe"], ...options });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${error ?? stderr}`);
  return performance.now() - start;
}

/** The median time of each command. They take turns, so that a busy moment slows them all. */
export function medianProcessTimes(runs, ...commands) {
  const rounds = Array.from({ length: runs }, () => commands.map(([command, ...args]) => processTime(command, args)));
  return commands.map((_, index) => median(rounds.map((round) => round[index])));
}

export function figure(value) {
  return value === undefined ? "–" : String(Number(value.toPrecision(3)));
}

export function printTable(header, rows) {
  const lines = [header, header.map(() => "---"), ...rows];
  console.log(`${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`);
}
