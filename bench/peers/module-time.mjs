// Times a compiled module inside one process: its import with its first call, and then warm calls, in turns with the same
// stylesheet compiled at run time.
// Usage: module-time.mjs ROOT MODULE XSL XML [MODULE XML …]   The further pairs run before any timing.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { transform } from "next-xml-transform/runtime";
import { median, medianTime } from "./timing.mjs";

const [root, module, transformSource, xml, ...earlier] = process.argv.slice(2);
const optionsFor = (file) => ({ root, documentContent: readFileSync(file), onMessage() {} });
const run = async (file, document) =>
  (await transform({ ...optionsFor(document), transform: (await import(pathToFileURL(file))).default })).bytes();

for (let index = 0; index < earlier.length; index += 2) await run(earlier[index], earlier[index + 1]);
const start = performance.now();
await run(module, xml);
const first = performance.now() - start;

const core = await import("next-xml-transform/core");
const given = [
  (await import(pathToFileURL(module))).default,
  await core.compile({ root, transformSource, strict: false, allow: { externalEntities: true } }),
];
const times = [[], []];
for (let round = 0; round < 3; round++)
  for (const [index, stylesheet] of given.entries())
    times[index].push(await medianTime(0.1, () => core.transform({ ...optionsFor(xml), transform: stylesheet })));
console.log(JSON.stringify({ first, warm: median(times[0]), warmFromSource: median(times[1]) }));
