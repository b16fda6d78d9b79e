// One transform in a new process, through the package's `/core` entry.
// Usage: ours-cold.mjs XSL XML
import { transform } from "next-xml-transform/core";

const [transformSource, documentSource] = process.argv.slice(2);
const result = await transform({ root: "/", transformSource, documentSource, onMessage() {} });
process.stdout.write(result.bytes());
