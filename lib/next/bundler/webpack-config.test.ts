import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { PROJECT_MODULE } from "./loaders.js";
import { extendWebpack } from "./webpack-config.js";

const sourceOf = (file) => readFileSync(createRequire(import.meta.url).resolve(`next/dist/${file}`), "utf8");

function extended(more = {}) {
  const config = { module: { rules: [] }, plugins: [], ...more };
  return extendWebpack(undefined, { root: ".", stylesheets: [] }, { root: ".", strict: true })(config, { dev: true });
}

// Next makes its webpack config only within a build, so the pattern is read from its source. That a save then refreshes
// the page is shown by e2e/development.spec.ts.
test("keeps the project's module out of the installed Next's vendor chunks", () => {
  const group = /cacheGroups: \{(?:\s*\/\/.*)*\s*vendor: \{[^{}]*?test: \/(.+)\/,/.exec(
    sourceOf("build/webpack-config.js"),
  );
  expect(group, "Next no longer has a cache group `vendor` whose test is a RegExp").not.toBeNull();
  const vendor = { test: new RegExp(group[1]) };
  extended({ optimization: { splitChunks: { cacheGroups: { vendor } } } });
  const isVendor = (path) => vendor.test({ nameForCondition: () => path });
  expect(isVendor("/app/node_modules/next-xml-transform/dist/lib/sources/cache.js")).toBe(true);
  expect(isVendor(`/app/node_modules/next-xml-transform/dist/lib/sources/${PROJECT_MODULE}`)).toBe(false);
  expect(isVendor("/app/app/page.tsx")).toBe(false);
  expect(isVendor(null)).toBe(false);
});

test("hides webpack's warning about our own run-time imports, and no other", () => {
  const webpack = sourceOf("compiled/webpack/bundle5.js");
  for (const words of [" for build dependencies failed at ", "Build dependencies behind this expression"]) {
    expect(webpack.includes(words), `webpack no longer says "${words}"`).toBe(true);
  }
  let listener = (..._entry) => undefined;
  extended().plugins[0].apply({ hooks: { infrastructureLog: { tap: (_name, given) => (listener = given) } } });
  const hiddenLines = (file) =>
    [
      `Parsing of ${file} for build dependencies failed at 'import(url)'.`,
      "Build dependencies behind this expression",
    ].map((line) => listener("webpack.FileSystemInfo", "warn", [line]));
  expect(hiddenLines("/app/node_modules/jiti/lib/jiti.mjs")).toEqual([true, true]);
  expect(hiddenLines("/app/node_modules/other/index.js")).toEqual([undefined, undefined]);
});
