// Runs large stylesheets that people use, and compares each page with xsltproc's as a browser would read them.
// Needs Debian's packages xsltproc, docbook-xsl and nmap-common.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { transform } from "next-xml-transform/core";
import { domLines, firstDifference, idRenamer } from "./same-html.mjs";

const DOCBOOK = process.env.DOCBOOK_XSL ?? "/usr/share/xml/docbook/stylesheet/docbook-xsl";
const NMAP = process.env.NMAP_XSL ?? "/usr/share/nmap/nmap.xsl";
const SPECIFICATIONS = `${DOCBOOK}/roundtrip/specifications.xml`;

const CASES = [
  ["DocBook, one page", `${DOCBOOK}/html/docbook.xsl`, SPECIFICATIONS],
  ["DocBook, in chunks", `${DOCBOOK}/html/chunk.xsl`, SPECIFICATIONS],
  ["Nmap", NMAP, fileURLToPath(new URL("scan.xml", import.meta.url))],
];

function decode(bytes) {
  const text = Buffer.from(bytes).toString("latin1");
  return /charset=ISO-8859-1/i.test(text) ? text : Buffer.from(bytes).toString();
}

function fromXsltproc(stylesheet, document) {
  const folder = mkdtempSync(join(tmpdir(), "xsltproc-"));
  try {
    const main = execFileSync("xsltproc", ["--nonet", "--novalid", stylesheet, document], {
      cwd: folder,
      stdio: "pipe",
    });
    return new Map([["", main], ...readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))])]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function fromUs(transformSource, documentSource) {
  const result = await transform({ root: "/", transformSource, documentSource, onMessage() {} });
  return new Map([["", result.bytes()], ...result.files]);
}

function linesOf(pages) {
  const rename = idRenamer();
  return [...pages.keys()].sort().flatMap((name) => [`file "${name}"`, ...domLines(rename(decode(pages.get(name))))]);
}

for (const [name, stylesheet, document] of CASES) {
  const pages = await fromUs(stylesheet, document);
  const ours = linesOf(pages);
  const difference = firstDifference(ours, linesOf(fromXsltproc(stylesheet, document)));
  console.log(
    `${name}: ${difference === undefined ? `the same (${pages.size} results, ${ours.length} nodes and tags)` : `differs ${difference}`}`,
  );
  if (difference !== undefined) process.exitCode = 1;
}
