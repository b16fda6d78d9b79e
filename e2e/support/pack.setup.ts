import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "@playwright/test";
import { BUILD_TIMEOUT_MS, CHECKOUT, npmInstall } from "./apps";
import { run } from "./processes.mjs";

const SHARED = ["next", "react", "react-dom", "typescript", "@types/node", "@types/react"];

const versionOf = (folder: string): string => JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).version;

// `createApp` gives every application this one installation.
test("the package packs and installs", async () => {
  test.setTimeout(BUILD_TIMEOUT_MS);
  const workspace = process.env.E2E_WORKSPACE as string;
  const installed = join(workspace, "installed");
  mkdirSync(installed);
  await run("npm", ["pack", "--ignore-scripts", "--pack-destination", workspace], { cwd: CHECKOUT });
  const dependencies = Object.fromEntries(
    SHARED.map((name) => [name, versionOf(join(CHECKOUT, "node_modules", name))]),
  );
  writeFileSync(join(installed, "package.json"), JSON.stringify({ name: "application", private: true, dependencies }));
  await npmInstall(installed, join(workspace, `next-xml-transform-${versionOf(CHECKOUT)}.tgz`));
});
