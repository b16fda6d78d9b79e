import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { compile, transform } from "./index.js";
import { ENGINES, failureOf, printing, stylesheet, textSheet } from "./testing/fixtures.js";

const documentContent = `<a>${"<n/>".repeat(300)}</a>`;
const RUNAWAY =
  "count(//n[count(//n[count(//n[count(//n[position() > last() div 2]) > position()]) > position()]) > position()])";

function recursion(start: string, body: string): string {
  return textSheet(
    `<xsl:call-template name="t"><xsl:with-param name="p" select="${start}"/></xsl:call-template>`,
    `<xsl:template name="t"><xsl:param name="p"/>${body}</xsl:template>`,
  );
}

function again(next: string): string {
  return `<xsl:call-template name="t"><xsl:with-param name="p" select="${next}"/></xsl:call-template>`;
}

const ENDLESS: [string, string][] = [
  ["recursion", recursion("0", `${again("$p + 1")}.`)],
  ["tail calls", recursion("0", again("$p + 1"))],
  [
    "XPath",
    textSheet(
      `<xsl:for-each select="//n"><xsl:for-each select="//n"><xsl:for-each select="//n"><xsl:for-each select="//n"><xsl:if test="generate-id() = count(preceding::n)">.</xsl:if></xsl:for-each></xsl:for-each></xsl:for-each></xsl:for-each><xsl:value-of select="${RUNAWAY}"/>`,
    ),
  ],
  ["doubling string", recursion("'x'", again("concat($p, $p)"))],
  ["wait for an extension", printing("app:never()")],
];
const extensions = { "urn:app": { never: () => new Promise(() => {}) } };

/** Runs a module against the built package, in a process with a heap of its own. */
function inNewProcess(flags: string[], code: string): string {
  const entry = new URL("../../dist/lib/core/index.js", import.meta.url);
  const input = `import { transform } from ${JSON.stringify(entry)};\n${code}`;
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, "--input-type=module"], {
    input,
    encoding: "utf8",
  });
  return (stdout + stderr).trim();
}

describe.each(ENGINES)("heavy work on %s", (engine) => {
  const limits = { timeoutMs: 55_000 };
  const text = async (options: object) => (await transform({ engine, documentContent, limits, ...options })).text;

  it.each(ENDLESS)("ends endless %s, and the next transform is right", async (_, transformContent) => {
    const compiled = await compile({ engine, transformContent });
    const error = await failureOf(text({ transform: compiled, extensions, limits: { timeoutMs: 1000 } }));
    expect(["limit", "timeout"]).toContain(error.code);
    expect(await text({ transformContent: printing("count(//n)") })).toBe("300");
  });

  it("survives a result that would fill the heap", () => {
    const value = `normalize-space(concat(position(), '${"x".repeat(20_000)}'))`;
    const loops = `${'<xsl:for-each select="//n">'.repeat(4)}<e a="{${value}}"/>${"</xsl:for-each>".repeat(4)}`;
    const filling = textSheet(`<xsl:variable name="v">${loops}</xsl:variable><xsl:copy-of select="$v"/>`);
    const output = inNewProcess(
      ["--max-old-space-size=192"],
      `const run = (transformContent) => transform({ ...${JSON.stringify({ engine, documentContent, limits })}, transformContent });
       console.log(await run(${JSON.stringify(filling)}).catch((error) => error.code + " " + error.message));
       console.log((await run(${JSON.stringify(printing("count(//n)"))})).text);`,
    );
    expect(output).toMatch(/^limit .*(?:heap|memory|maxOutputBytes).*\n300$/s);
  });

  it.each([
    [
      "1,000,000 tail calls",
      {
        transformContent: recursion(
          "1000000",
          `<xsl:choose><xsl:when test="$p = 0">done</xsl:when><xsl:otherwise>${again("$p - 1")}</xsl:otherwise></xsl:choose>`,
        ),
      },
      "done",
    ],
    [
      "3,000 nested calls",
      { transformContent: recursion("3000", `<xsl:if test="$p > 0">${again("$p - 1")}.</xsl:if>`) },
      ".".repeat(3000),
    ],
    [
      "500,000 siblings",
      { documentContent: `<a>${"<n/>".repeat(500_000)}</a>`, transformContent: printing("count(a/n)") },
      "500000",
    ],
    [
      "10,000 attributes",
      {
        documentContent: `<a ${Array.from({ length: 10_000 }, (_, n) => `a${n}="1"`).join(" ")}/>`,
        transformContent: printing("sum(a/@*)"),
      },
      "10000",
    ],
    [
      "a 50 MB text",
      {
        documentContent: `<a>${"x".repeat(50_000_000)}</a>`,
        transformContent: printing("string-length(a) = 50000000"),
      },
      "true",
    ],
  ])("does not refuse %s", async (_, options, expected) => {
    expect(await text(options)).toBe(expected);
  });
});

it.each(["xslt3", "saxon"])("survives one array that is too large for the heap, on %s", (engine) => {
  const expression = "count(string-to-codepoints(fold-left(1 to 25, 'x', function($a, $b) { $a || $a })))";
  const output = inNewProcess(
    ["--max-old-space-size=256"],
    `const options = { engine: "${engine}", documentContent: "<a/>", limits: { timeoutMs: 55_000 }, transformContent: ${JSON.stringify(printing(expression, "", "3.0"))} };
     console.log(await transform(options).catch((error) => error.code + " " + error.message));`,
  );
  expect(output).toMatch(/^limit .*(?:heap|memory)/s);
});

it("keeps memory flat over 100,000 different documents", () => {
  const growth = inNewProcess(
    ["--expose-gc"],
    `const used = () => (gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
     let early;
     for (let n = 0; n < 100_000; n++) {
       const documentContent = \`<e\${n} xmlns="urn:\${n}" a\${n}="1">\${n}</e\${n}>\`;
       await transform({ documentContent, transformContent: ${JSON.stringify(printing("name(*)"))} });
       if (n === 10_000) early = used();
     }
     console.log(used() - early);`,
  );
  expect(Number(growth)).toBeLessThan(3_000_000);
});

describe("on a heap of 256 MB", () => {
  const outcome = (options: string): string =>
    inNewProcess(
      ["--max-old-space-size=256"],
      `import { runPipeline } from ${JSON.stringify(new URL("../../dist/lib/core/api.js", import.meta.url))};
       const many = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join("");
       const copy = (method) => ${JSON.stringify(stylesheet('<xsl:output method="METHOD" indent="no" omit-xml-declaration="yes"/><xsl:template match="/"><xsl:copy-of select="."/></xsl:template>'))}.replace("METHOD", method);
       const options = { limits: { timeoutMs: 55_000 }, ...${options} };
       console.log(await runPipeline(options).then(({ text }) => text === options.documentContent, (error) => error.code));`,
    );

  it.each(["html", "xml"])("sanitizes 4 MB of %s", (method) => {
    const options = `{ documentContent: "<div>" + "<p><b>x</b> text</p>".repeat(200_000) + "</div>", transformContent: copy("${method}") }`;
    expect(outcome(`{ ...${options}, sanitize: true }`)).toBe("true");
  });

  it("copies 6,000 prefixes under 6,000 scopes", () => {
    const content = `"<r" + many(6000, (n) => \` xmlns:p\${n}="u:\${n}"\`) + ">" + many(6000, (n) => \`<a xmlns:q="q:\${n}"/>\`) + "</r>"`;
    expect(outcome(`{ documentContent: ${content}, transformContent: copy("xml") }`)).toBe("true");
  });

  it("refuses data that repeats one long string", () => {
    expect(outcome('{ data: Array(100_000).fill("x".repeat(100_000)) }')).toBe("limit");
  });
});

it("refuses a template so large that V8 would end the process over it", async () => {
  const transformContent = textSheet('<xsl:value-of select="count(*/*/*/*/*/*/*/*)"/>'.repeat(6000));
  const error = await failureOf(transform({ documentContent, transformContent, limits: { timeoutMs: 60_000 } }));
  expect([error.code, error.reason]).toEqual(["stylesheet", expect.stringContaining("too large to compile")]);
});
