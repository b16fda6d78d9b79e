// Other builds of Node, from conda-forge, for the tests of versions and of Windows.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { run } from "./processes.mjs";

export const TOOLS = fileURLToPath(new URL("../../node_modules/.cache/test-tools", import.meta.url));

/** Installs it on first use. Gives nothing where there is no micromamba to do that. */
export async function findNode(version, forWindows = false) {
  const folder = join(TOOLS, `node-${version}${forWindows ? "-windows" : ""}`);
  const node = join(folder, forWindows || process.platform === "win32" ? "node.exe" : "bin/node");
  if (existsSync(node)) return node;
  if (spawnSync("micromamba", ["--version"]).error) return undefined;
  const platform = forWindows ? ["--platform", "win-64"] : [];
  // Another test may be installing the same version, and must not find half of it.
  const draft = `${folder}-${process.pid}`;
  await run("micromamba", ["create", "-qy", "-p", draft, "-c", "conda-forge", ...platform, `nodejs=${version}`], {});
  await rename(draft, folder).catch(() => rm(draft, { recursive: true }));
  return node;
}
