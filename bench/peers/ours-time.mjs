// Times this package inside one process. The document is read from disk and given as bytes, which are never cached.
// Usage: ours-time.mjs XSL XML SECONDS RESULT_FILE [XSL XML …]   The further pairs run before any timing.
import { readFileSync, writeFileSync } from "node:fs";
import { transform } from "next-xml-transform/core";
import { medianTime } from "./timing.mjs";

const [xsl, xml, seconds, resultFile, ...earlier] = process.argv.slice(2);
const extensions = { "urn:shop": { label: (first, second) => `${first}/${second}` } };

async function run(transformSource, document) {
  const documentContent = readFileSync(document);
  return (await transform({ root: "/", documentContent, transformSource, extensions, onMessage() {} })).bytes();
}

for (let index = 0; index < earlier.length; index += 2) await run(earlier[index], earlier[index + 1]);
const start = performance.now();
const result = await run(xsl, xml);
const first = performance.now() - start;
writeFileSync(resultFile, result);
const total = await medianTime(Number(seconds), () => run(xsl, xml));
console.log(JSON.stringify({ first, total, peakMb: process.resourceUsage().maxRSS / 1024 }));
