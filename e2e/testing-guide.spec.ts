// Follows docs/testing.md: saves each of its files, and runs each of its commands.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "@playwright/test";
import { BUILD_TIMEOUT_MS, CHECKOUT, newFolder, npmInstall } from "./support/apps";
import { run } from "./support/processes.mjs";

/** A block of code, and the name of its file if one stands above it. */
const BLOCK = /(?:^`([^`\n]+)`\n\n)?^```(\w+)\n(.*?)^```/gms;

test("the guide's tests pass under Vitest and under Jest", async () => {
  test.setTimeout(BUILD_TIMEOUT_MS);
  const app = newFolder("testing-guide");
  const installed = readFileSync(join(process.env.E2E_WORKSPACE as string, "installed/package.json"), "utf8");
  const { next, react, "react-dom": reactDom } = JSON.parse(installed).dependencies;
  const manifest = { type: "module", dependencies: { next, react, "react-dom": reactDom } };
  writeFileSync(join(app, "package.json"), JSON.stringify(manifest));
  await npmInstall(app, process.env.E2E_PACKAGE as string);

  const reports: string[] = [];
  for (const [, file, language, code] of readFileSync(join(CHECKOUT, "docs/testing.md"), "utf8").matchAll(BLOCK)) {
    if (language !== "sh") {
      mkdirSync(dirname(join(app, file)), { recursive: true });
      writeFileSync(join(app, file), code);
      continue;
    }
    for (const line of code.trim().split("\n")) {
      const [command, ...args] = line.split(" ");
      const output = await run(command, args, { cwd: app, env: { npm_config_prefer_offline: "true" } });
      if (command !== "npm") reports.push(output);
    }
  }
  expect(reports).toEqual([expect.stringMatching(/Tests +3 passed/), expect.stringMatching(/Tests: +3 passed/)]);
});
