import { writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folderWith } from "../core/testing/fixtures.js";
import { loadModule } from "./load-module.js";

test.each([
  ["part.mjs", "export default "],
  ["part.cjs", "module.exports = "],
  ["part.json", ""],
])("jiti asks our cache for what a module imports, so an edit to %s is seen", async (name, start) => {
  const folder = folderWith({ "main.mjs": `import part from "./${name}"; export const { n } = part;` });
  const [main, part] = ["main.mjs", name].map((file) => path.join(folder, file));
  for (const n of [1, 22]) {
    writeFileSync(part, `${start}{ "n": ${n} }`);
    const { exports, dependencies } = await loadModule(main, pathToFileURL(main).href);
    expect([exports.n, dependencies]).toEqual([n, [main, part]]);
  }
});
