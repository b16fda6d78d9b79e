// Installs the dependencies when they are missing or older than the lock file, so every script works on a fresh clone.
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";

function packagesIn(file) {
  try {
    return JSON.parse(readFileSync(new URL(file, import.meta.url), "utf8")).packages;
  } catch {
    return {};
  }
}

const installed = packagesIn("../node_modules/.package-lock.json");
const isMissing = ([path, { version, optional }]) => path !== "" && !optional && installed[path]?.version !== version;

if (Object.entries(packagesIn("../package-lock.json")).some(isMissing)) {
  execSync("npm ci --include=dev --ignore-scripts", { cwd: new URL("..", import.meta.url), stdio: "inherit" });
}
