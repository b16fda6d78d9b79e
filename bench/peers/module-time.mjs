// Times compiled modules inside one process: each one's import with its first call, and then its warm calls, in turns with
// the same stylesheet compiled at run time. It prints a line of JSON for each pair, or null if that needs the compiler.
// Usage: module-time.mjs ROOT EARLIER TIMED   Both are JSON, of pairs with `module`, `xsl` and `xml`. The earlier only run.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transform, XmlTransformError } from "next-xml-transform/runtime";
import { median, medianTime } from "./timing.mjs";

const root = process.argv[2];
const [earlier, timed] = process.argv.slice(3).map((pairs) => JSON.parse(pairs));
const allow = { externalEntities: true };
const optionsFor = ({ xml }) => ({ root, allow, documentContent: readFileSync(join(root, xml)), onMessage() {} });
const moduleOf = async ({ module }) => (await import(pathToFileURL(module))).default;

async function firstCall(pair) {
  const start = performance.now();
  try {
    (await transform({ ...optionsFor(pair), transform: await moduleOf(pair) })).bytes();
  } catch (error) {
    if (error instanceof XmlTransformError) return undefined;
    throw error;
  }
  return performance.now() - start;
}

async function warmCalls(pair) {
  const core = await import("next-xml-transform/core");
  const given = [await moduleOf(pair), await core.compile({ root, allow, transformSource: pair.xsl, strict: false })];
  const times = [[], []];
  for (let round = 0; round < 3; round++)
    for (const [index, stylesheet] of given.entries())
      times[index].push(await medianTime(0.1, () => core.transform({ ...optionsFor(pair), transform: stylesheet })));
  return { warm: median(times[0]), warmFromSource: median(times[1]) };
}

for (const pair of earlier) await firstCall(pair);
const firsts = [];
for (const pair of timed) firsts.push(await firstCall(pair));
for (const [index, first] of firsts.entries()) {
  const warm = first !== undefined && earlier.length > 0 && (await warmCalls(timed[index]));
  console.log(JSON.stringify(first === undefined ? null : { first, ...warm }));
}
