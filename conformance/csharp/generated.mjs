// Compares generated C# expressions with what Microsoft's engine makes of them on Mono.
// Usage: generated.mjs [ROUNDS] [FIRST_SEED].  Needs Debian's package mono-mcs.
import * as core from "next-xml-transform/core";
import { ourOutcomes } from "./calls.mjs";
import { Generator, scriptFor } from "./generator.mjs";
import { monoOutcomes } from "./mono.mjs";

const EXPRESSIONS_PER_ROUND = 500;
const [rounds = 10, firstSeed = 1] = process.argv.slice(2).map(Number);

process.env.TZ = "UTC";
let wrong = 0;
for (let seed = firstSeed; seed < firstSeed + rounds; seed++) {
  const generator = new Generator(seed);
  const expressions = Array.from({ length: EXPRESSIONS_PER_ROUND }, () => generator.expression());
  const script = scriptFor(expressions);
  const [theirs, ours] = [monoOutcomes(script), await ourOutcomes(core, script)];
  for (const [n, expression] of expressions.entries()) {
    if (ours[n] === theirs[n]) continue;
    console.log(`Seed ${seed}: ${expression}\n  .NET ${theirs[n]}\n  ours ${ours[n]}`);
    wrong++;
  }
}
console.log(`C#: ${rounds * EXPRESSIONS_PER_ROUND - wrong} expressions agree with Mono, and ${wrong} differ.`);
if (wrong > 0) process.exitCode = 1;
