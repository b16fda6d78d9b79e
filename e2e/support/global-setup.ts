import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CHECKOUT, npmInstall } from "./apps";
import { run } from "./processes.mjs";

const SHARED = ["next", "react", "react-dom", "typescript", "@types/node", "@types/react"];

/** Packs the package and installs it once, outside the checkout, for all the applications that the tests make. */
export default async function globalSetup(): Promise<() => void> {
  const workspace = realpathSync(mkdtempSync(join(tmpdir(), "xml-transform-e2e-")));
  process.env.E2E_WORKSPACE = workspace;
  const installed = join(workspace, "installed");
  mkdirSync(installed);
  await run("npm", ["pack", "--ignore-scripts", "--pack-destination", workspace], { cwd: CHECKOUT });
  const versionOf = (folder: string): string => JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).version;
  const dependencies = Object.fromEntries(
    SHARED.map((name) => [name, versionOf(join(CHECKOUT, "node_modules", name))]),
  );
  writeFileSync(join(installed, "package.json"), JSON.stringify({ name: "application", private: true, dependencies }));
  process.env.E2E_PACKAGE = join(workspace, `next-xml-transform-${versionOf(CHECKOUT)}.tgz`);
  process.env.E2E_INSTALL_LOG = await npmInstall(installed, process.env.E2E_PACKAGE);
  return (): void => {
    if (!process.env.E2E_KEEP) rmSync(workspace, { recursive: true, force: true });
  };
}
