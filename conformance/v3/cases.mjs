// Reads the tables in cases/. A case is a title, its lines, and "→" with the result or the error's code. A line that
// starts with "top" is a declaration, and the others are the body of the template for the root. XSLT has the
// prefix x. lib/xslt/v3/cases.test.ts runs them, and confirm-cases.mjs asks Saxon.
import { readdirSync, readFileSync } from "node:fs";

export const DOCUMENT =
  '<r xmlns:p="urn:p"><i k="b" n="10">x</i><i k="a" n="9">Y</i><h>H<!--c--></h><i k="b" n="2">z</i></r>';

const FUNCTIONS = "http://www.w3.org/2005/xpath-functions";
const NAMESPACES = `xmlns:x="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:f"
  xmlns:err="http://www.w3.org/2005/xqt-errors" xmlns:map="${FUNCTIONS}/map" xmlns:array="${FUNCTIONS}/array"`;

function readCase(block) {
  const [title, ...lines] = block.trim().split("\n");
  const expected = lines.pop().slice("→ ".length);
  const declarations = lines.filter((line) => line.startsWith("top ")).map((line) => line.slice("top ".length));
  const body = lines.filter((line) => !line.startsWith("top "));
  const stylesheet = `<x:stylesheet version="3.0" ${NAMESPACES} expand-text="yes" exclude-result-prefixes="#all">
<x:output omit-xml-declaration="yes"/>${declarations.join("")}
<x:template match="/">${body.join("")}</x:template></x:stylesheet>`;
  return { title, stylesheet, expected, isError: /^[A-Z]{4}\d{4}$/.test(expected) };
}

const folder = new URL("cases/", import.meta.url);

export const TABLES = readdirSync(folder).map((name) => ({
  name,
  cases: readFileSync(new URL(name, folder), "utf8")
    .split(/\r?\n\r?\n/)
    .map((block) => readCase(block.replaceAll("\r", ""))),
}));
