import { resolve } from "node:path";
import { defaultExclude, defineConfig } from "vitest/config";
import manifest from "./package.json" with { type: "json" };

const FOLDERS = "{lib,components,app,docs}";
/** Tests that take seconds: stress, small heaps, huge inputs and many child processes. */
const SLOW = `${FOLDERS}/**/*.slow.test.{ts,tsx}`;

/** The package's own imports, such as `#platform`, lead to dist/ unless they are told otherwise. */
const alias = Object.fromEntries(
  Object.entries(manifest.imports).map(([name, files]) => [name, resolve(files["xml-transform-source"])]),
);

/** Tests of the built package get it as Node loads it. With those aliases, it would be half source. */
const server = { deps: { external: [/\/dist\//] } };

const shared = { maxWorkers: "100%", testTimeout: 60_000, hookTimeout: 60_000, alias, server };

// The npm scripts choose a project. A file that is named on the command line runs whichever project it is in.
export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...shared,
          name: "quick",
          include: [`${FOLDERS}/**/*.test.{ts,tsx}`],
          exclude: [...defaultExclude, SLOW],
          typecheck: {
            enabled: true,
            include: [`${FOLDERS}/**/*.test-d.{ts,tsx}`],
            tsconfig: "tsconfig.type-tests.json",
          },
        },
      },
      { test: { ...shared, name: "slow", include: [SLOW] } },
    ],
    coverage: {
      include: ["{lib,components}/**/*.{ts,tsx}"],
      exclude: ["**/testing/**", "**/fixtures/**", "**/*.d.ts", "**/*.test-d.*"],
      reporter: ["text-summary", "html"],
    },
  },
});
