// Times this package inside one process. The document is read from disk and given as bytes, which are never cached.
// Usage: ours-time.mjs XSL XML SECONDS RESULT_FILE
import { readFileSync, writeFileSync } from "node:fs";
import { compile, transform } from "next-xml-transform/core";
import { medianTime } from "./timing.mjs";

const [xsl, xml, seconds, resultFile] = process.argv.slice(2);
const extensions = { "urn:shop": { label: (first, second) => `${first}/${second}` } };
const stylesheet = await compile({ root: "/", transformSource: xsl });
let result;
const total = await medianTime(Number(seconds), async () => {
  result = await transform({
    root: "/",
    documentContent: readFileSync(xml),
    transform: stylesheet,
    extensions,
    onMessage() {},
  });
});
writeFileSync(resultFile, result.bytes());
console.log(JSON.stringify({ total, peakMb: process.resourceUsage().maxRSS / 1024 }));
