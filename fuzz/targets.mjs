import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseXml, select, transform } from "next-xml-transform/core";
import { readCalls, DOCUMENT as SCRIPTS_DOCUMENT, stylesheetFor } from "../conformance/csharp/calls.mjs";
import { Generator } from "../conformance/generator.mjs";

const root = fileURLToPath(new URL("seeds/", import.meta.url));
const limits = { timeoutMs: 300, maxOutputBytes: 1 << 24, maxInputBytes: 1 << 24 };
const document = await parseXml({ documentContent: new Generator(1).document() });

function filesIn(folder, extension) {
  const url = new URL(folder, import.meta.url);
  return readdirSync(url)
    .filter((name) => name.endsWith(extension))
    .map((name) => readFileSync(new URL(name, url), "utf8"));
}

const DOCUMENTS = filesIn("seeds/", ".xml");
const STYLESHEETS = filesIn("seeds/", ".xsl");
const WORKLOADS = filesIn("../bench/workloads/", ".xsl");
const V3_STYLESHEETS = filesIn("seeds/v3/", ".xsl");
const V3_EXPRESSIONS = filesIn("seeds/v3/", ".txt").flatMap((text) => text.trim().split("\n"));
const SCRIPTS = filesIn("../conformance/csharp/calls/", ".cs").map(readCalls);

const ODD = [
  "\\",
  "`",
  "$\u007B",
  "\u2028",
  "__proto__",
  "constructor",
  "😀",
  "\uD800",
  "é",
  "\0",
  "\r",
  "\t",
  "-1",
  "0",
  "99999999999",
  "*/",
  "",
];
const XML_PIECES = [
  ...ODD,
  ..."<>&;%\"'=/[]:? ",
  "<!--",
  "-->",
  "]]>",
  "<![CDATA[",
  "&#x0;",
  "&#1114112;",
  "&e;",
  "%p;",
  "xmlns",
  "xml:",
  "<![INCLUDE[",
];
const XPATH_PIECES = [
  ...ODD,
  ..."()[]/@:*.,|'$=-",
  "::",
  "//",
  " div ",
  " or ",
  "namespace::*",
  "@*",
  "last()",
  "1 div 0",
  "0 div 0",
];
const V3_PIECES = [...XPATH_PIECES, ..."{}?!#", "(:", "=>", "||", " to ", " as ", "Q{}", "()", "1e308", "0.1"];
const CSHARP_PIECES = [
  ...ODD,
  ..."(){}[]<>;,.?:=+-*/!&|\"'@#",
  "=>",
  "null",
  "new ",
  " is ",
  "ref ",
  "int",
  "1m",
  "[]",
];
const extensions = { "urn:app": { now: (value) => value, later: async (value) => value } };

/** Cuts, repeats, swaps in known pieces, or swaps in a token from elsewhere in the text, which often keeps it valid. */
function damage(random, text, pieces, most) {
  let damaged = text;
  for (let edits = random.below(most) + 1; edits > 0; edits--) {
    const at = random.below(damaged.length + 1);
    const [before, after] = [damaged.slice(0, at), damaged.slice(at)];
    const swap = (pattern) => () =>
      before + after.replace(pattern, () => random.pick(text.match(new RegExp(pattern, "g")) ?? [""]));
    damaged = random.pick([
      () => before + random.pick(pieces) + after.slice(random.below(3)),
      () => before + after.slice(random.below(20)),
      () => before + after.slice(0, random.below(30)).repeat(random.pick([2, 3, 50, 2000])) + after,
      swap(/[\w.-]+/),
      swap(/[\w:-]+\([^()]*\)/),
      swap(/"[^"<]*"/),
      swap(/<[^<>]*\/>/),
    ]);
  }
  return damaged;
}

export const TARGETS = {
  xml: {
    make(random) {
      const text = damage(random, random.pick([...DOCUMENTS, () => random.document()]), XML_PIECES, 3);
      const bytes = Buffer.from(text, random.pick(["utf8", "utf8", "utf8", "utf16le", "latin1"]));
      if (random.below(8) === 0 && bytes.length > 0) bytes[random.below(bytes.length)] = random.below(256);
      return random.below(4) === 0 ? text : bytes;
    },
    /** What was read must also survive being written and read again. */
    async run(documentContent) {
      const { text } = await transform({ root, limits, documentContent, allow: { externalEntities: true } });
      const again = await transform({ documentContent: text }).catch((error) =>
        assert.fail(`Our own output is refused: ${error.code}`),
      );
      assert.ok(again.text === text, "Reading our own output changes it");
    },
  },
  xpath: {
    make: (random) => damage(random, random.any(3).replaceAll("&lt;", "<").replaceAll("&gt;", ">"), XPATH_PIECES, 2),
    run(expression) {
      const variables = { all: select(document, "//*"), text: "x", number: 2 };
      return select(document, expression, {
        namespaces: { n: "urn:n" },
        keys: { k: { match: "a", use: "@k" } },
        variables,
        limits,
      });
    },
  },
  stylesheet: {
    make(random) {
      const seed = random.pick([
        ...STYLESHEETS,
        ...STYLESHEETS,
        () => random.pick(WORKLOADS),
        () => random.stylesheet([random.instruction(2)]),
      ]);
      return damage(random, seed, XPATH_PIECES, 2);
    },
    run(transformContent) {
      return transform({ root, limits, document, transformContent, engine: "xslt1", extensions, onMessage() {} });
    },
  },
  xpath3: {
    make: (random) => damage(random, random.pick(V3_EXPRESSIONS), V3_PIECES, 2),
    run: (expression) => select(document, expression, { engine: "xslt3", limits }),
  },
  stylesheet3: {
    make: (random) => damage(random, random.pick([...V3_STYLESHEETS, ...V3_STYLESHEETS, ...STYLESHEETS]), V3_PIECES, 2),
    run: (transformContent) =>
      transform({ root, limits, document, transformContent, engine: "xslt3", extensions, onMessage() {} }),
  },
  csharp: {
    /** One call, with damage in and after the function that it calls. */
    make(random) {
      const { code, usings, calls } = random.pick(SCRIPTS);
      const call = random.pick(calls);
      const start = Math.max(0, code.indexOf(` ${/s:(\w+)/.exec(call.expression)?.[1]}(`));
      const damaged = damage(random, code.slice(start, start + 400), CSHARP_PIECES, 2);
      return stylesheetFor({ code: code.slice(0, start) + damaged + code.slice(start + 400), usings, calls: [call] });
    },
    /** An error of JavaScript's own, in the translator or in what it wrote, is our fault however it is reported. */
    run: (transformContent) =>
      transform({
        root,
        limits,
        documentContent: SCRIPTS_DOCUMENT,
        transformContent,
        params: { n: 0 },
        allow: { scripts: true },
      }).catch((error) => {
        throw error.code === "extension" && /^(?:Type|Syntax|Reference|Range)?Error$/.test(error.cause?.name)
          ? error.cause
          : error;
      }),
  },
};
