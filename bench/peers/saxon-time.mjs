// Times saxon-js on its own, with none of this package.
// Usage: saxon-time.mjs XSL XML SECONDS RESULT_FILE
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import SaxonJS from "saxon-js";
import { medianTime } from "./timing.mjs";

const [xsl, xml, seconds, resultFile] = process.argv.slice(2);
const compiler = createRequire(import.meta.url).resolve("xslt3");
execFileSync(process.execPath, [compiler, `-xsl:${xsl}`, `-export:${resultFile}.sef.json`, "-nogo"]);
const stylesheetInternal = JSON.parse(readFileSync(`${resultFile}.sef.json`, "utf8"));
let result;
const total = await medianTime(Number(seconds), () => {
  result = SaxonJS.transform({ stylesheetInternal, sourceText: readFileSync(xml, "utf8"), destination: "serialized" });
});
writeFileSync(resultFile, result.principalResult);
console.log(JSON.stringify({ total }));
