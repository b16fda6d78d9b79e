// Times saxon-js on its own, with none of this package.
// Usage: saxon-time.mjs XSL XML SECONDS RESULT_FILE
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import SaxonJS from "saxon-js";
import { medianTime } from "./timing.mjs";

const [xsl, xml, seconds, resultFile] = process.argv.slice(2);
const compiler = createRequire(import.meta.url).resolve("xslt3");
const start = performance.now();
execFileSync(process.execPath, [compiler, `-xsl:${xsl}`, `-export:${resultFile}.sef.json`, "-nogo"]);
const stylesheetInternal = JSON.parse(readFileSync(`${resultFile}.sef.json`, "utf8"));
const run = () =>
  SaxonJS.transform({ stylesheetInternal, sourceText: readFileSync(xml, "utf8"), destination: "serialized" });
const result = run().principalResult;
const first = performance.now() - start;
writeFileSync(resultFile, result);
console.log(JSON.stringify({ first, total: await medianTime(Number(seconds), run) }));
