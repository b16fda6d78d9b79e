import {
  copyFileSync,
  cpSync,
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { run } from "./processes.mjs";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));

/** Time for a build on a slow, busy machine. */
export const BUILD_TIMEOUT_MS = 600_000;

export const BUNDLERS = ["turbopack", "webpack"] as const;

export function npmInstall(folder: string, ...specifiers: string[]): Promise<string> {
  return run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...specifiers], { cwd: folder });
}

export function newFolder(name: string): string {
  return mkdtempSync(join(process.env.E2E_WORKSPACE as string, `${name}-`));
}

/** A copy of one of e2e/apps, with the packed package in a node_modules of its own. */
export function createApp(name: "bare" | "full"): string {
  const folder = newFolder(name);
  cpSync(join(CHECKOUT, "e2e/apps", name), folder, { recursive: true });
  const installed = join(process.env.E2E_WORKSPACE as string, "installed");
  for (const file of ["package.json", "package-lock.json"]) copyFileSync(join(installed, file), join(folder, file));
  linkTree(join(installed, "node_modules"), join(folder, "node_modules"));
  return folder;
}

/** Hard links take a moment where copies would take minutes. npm's own dot files change, so they are left out. */
function linkTree(from: string, to: string): void {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    if (entry.name === ".bin" || entry.name === ".package-lock.json") continue;
    (entry.isDirectory() ? linkTree : linkSync)(join(from, entry.name), join(to, entry.name));
  }
}

export function edit(path: string, from: string, to: string): void {
  const text = readFileSync(path, "utf8");
  if (!text.includes(from)) throw new Error(`${path} does not hold ${from}`);
  writeFileSync(path, text.replace(from, to));
}
