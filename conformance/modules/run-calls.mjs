// Runs the modules that a file lists, through /runtime, and prints their results.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { transform } from "next-xml-transform/runtime";
import { forced } from "../../dist/lib/runtime/xslt/execute.js";
import { resultOf } from "../case.mjs";

const results = {};
for (const { id, module, options } of JSON.parse(readFileSync(process.argv[2], "utf8"))) {
  results[id] = [];
  for (forced.restart of [false, true]) {
    const run = async (given) => transform({ ...given, transform: (await import(pathToFileURL(module))).default });
    results[id].push(await resultOf(run, options));
  }
}
console.log(JSON.stringify(results));
