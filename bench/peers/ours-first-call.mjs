// Prints the time in ms of a process's first transform.
// Usage: ours-first-call.mjs XSL XML
import { transform } from "next-xml-transform/core";

const [transformSource, documentSource] = process.argv.slice(2);
const start = performance.now();
await transform({ root: "/", transformSource, documentSource, allow: { scripts: true } });
console.log(String(performance.now() - start));
