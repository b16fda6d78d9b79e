// Runs the quick unit tests on another Node, whose Intl and V8 differ from this one's. Build first.
// Usage: test-on-node.mjs VERSION [FILE ...]
import { spawnSync } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { findNode } from "../e2e/support/find-node.mjs";

const [version, ...files] = process.argv.slice(2);
const node = await findNode(version);
if (node === undefined) {
  console.error(`!!! SKIPPED the tests on Node ${version}: install micromamba. !!!`);
} else {
  // The types are the same on every Node.
  const args = ["node_modules/vitest/vitest.mjs", "run", "--project", "quick", "--typecheck.enabled=false", ...files];
  const env = { ...process.env, PATH: path.dirname(node) + path.delimiter + process.env.PATH };
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  process.exitCode = spawnSync(node, args, { cwd, env, stdio: "inherit" }).status ?? 1;
}
