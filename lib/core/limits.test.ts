import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { compile, transform } from "./index.js";
import { ENGINES, failureOf, printing, textSheet } from "./testing/fixtures.js";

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

describe.each(ENGINES)("limits on %s", (engine) => {
  const limits = { timeoutMs: 55_000 };
  const text = async (options: object) => (await transform({ engine, documentContent, limits, ...options })).text;

  it.each(ENDLESS)("ends endless %s, and the next transform is right", async (_, transformContent) => {
    const compiled = await compile({ engine, transformContent });
    const error = await failureOf(text({ transform: compiled, extensions, limits: { timeoutMs: 1000 } }));
    expect(["limit", "timeout"]).toContain(error.code);
    expect(await text({ transformContent: printing("count(//n)") })).toBe("300");
  });

  it("survives a result that would fill the heap", () => {
    const loops = `${'<xsl:for-each select="//n">'.repeat(4)}<e a="{generate-id()}{position()}"/>${"</xsl:for-each>".repeat(4)}`;
    const filling = textSheet(`<xsl:variable name="v">${loops}</xsl:variable><xsl:copy-of select="$v"/>`);
    const output = inNewProcess(
      ["--max-old-space-size=192"],
      `const run = (transformContent) => transform({ ...${JSON.stringify({ engine, documentContent })}, transformContent });
       console.log(await run(${JSON.stringify(filling)}).catch((error) => error.code));
       console.log((await run(${JSON.stringify(printing("count(//n)"))})).text);`,
    );
    expect(output).toMatch(/^(?:limit|timeout)\n300$/);
  });

  it.each([
    ["maxInputBytes", { documentContent: `<a>${"é".repeat(600)}</a>` }, 1000],
    ["maxOutputBytes", { transformContent: textSheet('<xsl:for-each select="//n">0123456789</xsl:for-each>') }, 1000],
    ["maxDepth", { documentContent: `${"<a>".repeat(2049)}${"</a>".repeat(2049)}` }, undefined],
    [
      "maxEntityExpansion",
      { documentContent: `<!DOCTYPE a [<!ENTITY e "${"x".repeat(10_000)}">]><a>${"&e;".repeat(1001)}</a>` },
      undefined,
    ],
  ])("names %s", async (name, options, limit) => {
    const error = await failureOf(text({ transformContent: printing("1"), ...options, limits: { [name]: limit } }));
    expect(error).toMatchObject({ code: "limit", message: expect.stringContaining(`limits.${name}`) });
  });

  it("is cancelled by a signal, before or during the transform", async () => {
    const options = { transformContent: printing("app:never()"), extensions };
    for (const signal of [AbortSignal.abort(), AbortSignal.timeout(100)]) {
      expect((await failureOf(text({ ...options, signal }))).code).toBe("aborted");
    }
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

  it("takes awkward names and characters as data", async () => {
    const transformContent = printing(
      "concat($__proto__, __proto__/@constructor, '\\&quot;`&#x2028;&#10;')",
      '<xsl:param name="__proto__"/>',
    );
    const options = {
      documentContent: '<__proto__ constructor="c"/>',
      params: JSON.parse('{"__proto__": "p"}'),
      transformContent,
    };
    expect(await text(options)).toBe('pc\\"`\u2028\n');
  });
});

it("survives one array that is too large for saxon's heap", () => {
  const expression = "count(string-to-codepoints(fold-left(1 to 27, 'x', function($a, $b) { $a || $a })))";
  const output = inNewProcess(
    ["--max-old-space-size=256"],
    `const options = { documentContent: "<a/>", transformContent: ${JSON.stringify(printing(expression, "", "3.0"))} };
     console.log(await transform(options).catch((error) => error.code));`,
  );
  expect(output).toMatch(/^(?:limit|timeout)$/);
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
