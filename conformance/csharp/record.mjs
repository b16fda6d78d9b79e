// Writes what Microsoft's engine prints into the files of calls/, and lists the calls for which we print something else.
// Usage: record.mjs [FILE ...]
import { readFileSync, writeFileSync } from "node:fs";
import * as core from "next-xml-transform/core";
import { callFiles, FOLDER, ourOutcomes, readCalls, withOutcomes } from "./calls.mjs";
import { monoOutcomes } from "./mono.mjs";

process.env.TZ = "UTC";
for (const file of process.argv.length > 2 ? process.argv.slice(2) : callFiles().map((name) => FOLDER + name)) {
  const text = readFileSync(file, "utf8");
  const script = readCalls(text);
  const [theirs, ours] = [monoOutcomes(script), await ourOutcomes(core, script)];
  writeFileSync(file, withOutcomes(text, theirs));
  for (const [n, { written }] of script.calls.entries()) {
    if (ours[n] === theirs[n]) continue;
    console.log(`${written}\n  .NET ${theirs[n]}\n  ours ${ours[n]}`);
    process.exitCode = 1;
  }
  console.log(`${file}: ${script.calls.length} calls`);
}
