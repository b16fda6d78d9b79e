// Times `validate` inside one process, and writes the ids of its findings as SVRL has them.
// Usage: ours-validate.mjs SCHEMA XML SECONDS RESULT_FILE
import { readFileSync, writeFileSync } from "node:fs";
import { validate } from "next-xml-transform/core";
import { medianTime } from "./timing.mjs";

const [schemaSource, xml, seconds, resultFile] = process.argv.slice(2);
const limits = { timeoutMs: 120_000 };
const run = () => validate({ root: "/", documentContent: readFileSync(xml), schemaSource, limits });

const start = performance.now();
const { findings } = await run();
const first = performance.now() - start;
const failures = findings.flatMap(({ id }) => (id === undefined ? [] : `<failed-assert id="${id}"/>`));
writeFileSync(resultFile, `<report>${failures.join("")}</report>`);
console.log(JSON.stringify({ first, total: await medianTime(Number(seconds), run) }));
