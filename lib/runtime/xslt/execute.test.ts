import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { failureOf, stylesheet } from "../../core/testing/fixtures.js";
import { each, root, run, value } from "../../xslt/testing/run.js";

const call = (name, n) =>
  `<xsl:call-template name="${name}"><xsl:with-param name="n" select="${n}"/></xsl:call-template>`;
const countdown = (name, step, end = "end") =>
  `<xsl:template name="${name}"><xsl:param name="n"/><xsl:choose><xsl:when test="$n">${step}</xsl:when><xsl:otherwise>${end}</xsl:otherwise></xsl:choose></xsl:template>`;

describe("recursion", () => {
  it("makes a million tail calls between two templates", async () => {
    const templates = countdown("a", call("b", "$n - 1")) + countdown("b", call("a", "$n - 1"));
    expect(await run(root(call("a", 1_000_000)) + templates)).toBe("end");
  });

  it("swaps parameters in a tail call", async () => {
    const again =
      '<xsl:call-template name="t"><xsl:with-param name="a" select="$b"/><xsl:with-param name="b" select="$a"/></xsl:call-template>';
    const template = `<xsl:template name="t"><xsl:param name="a" select="1"/><xsl:param name="b" select="2"/>${value("concat($a, $b)")}<xsl:if test="$a = 1">${again}</xsl:if></xsl:template>`;
    expect(await run(root('<xsl:call-template name="t"/>') + template)).toBe("1221");
  });

  it("walks 200,000 siblings one after the other", async () => {
    const walk = `<xsl:template match="i"><xsl:if test="not(following-sibling::i[1])">last</xsl:if><xsl:apply-templates select="following-sibling::i[1]"/></xsl:template>`;
    expect(await run(root('<xsl:apply-templates select="r/i[1]"/>') + walk, `<r>${"<i/>".repeat(200_000)}</r>`)).toBe(
      "last",
    );
  });

  it("goes deeper than the native stack, and calls the application once at each level", async () => {
    let calls = 0;
    const extensions = { "urn:app": { tick: () => void calls++ } };
    const template = countdown("t", `${value("app:tick()")}${call("t", "$n - 1")}.`);
    expect(await run(root(call("t", 50_000)) + template, "<r/>", { extensions })).toBe(`end${".".repeat(50_000)}`);
    expect(calls).toBe(50_000);
  });

  it("ends endless recursion at its line", async () => {
    expect(await failureOf(run(root("<a><xsl:apply-templates select='.'/></a>")))).toMatchObject({
      code: "limit",
      line: 2,
    });
  });
});

describe("starting again for a promise", () => {
  it("does nothing twice, wherever the promise is met", async () => {
    const log = [];
    let count = 0;
    const extensions = { "urn:app": { next: () => ++count, later: async (text) => text } };
    const declarations = `<xsl:variable name="unread" select="app:next()"/><xsl:key name="k" match="i" use="app:later(.)"/>
      ${root(`<xsl:message>m</xsl:message>${value("app:next()")}${each("//i[app:later(.) != 'b']", `<xsl:sort select="app:later(.)"/>${value("key('k', .)")}`)}${value("app:next()")}`)}`;
    const text = await run(declarations, "<r><i>c</i><i>b</i><i>a</i></r>", {
      extensions,
      onMessage: (message) => log.push(message),
    });
    expect([text, log]).toEqual(["2ac3", ["m"]]);
  });

  it("waits at the bottom of deep recursion", async () => {
    const template = countdown("t", `${call("t", "$n - 1")}.`, value("app:later()"));
    const text = await run(root(call("t", 9000)) + template, "<r/>", {
      extensions: { "urn:app": { later: async () => "x" } },
    });
    expect(text).toBe(`x${".".repeat(9000)}`);
  });
});

it("hears a signal that fires while it is busy, and finishes rightly when none does", async () => {
  const endless = root(call("t", 1)) + countdown("t", call("t", 1));
  expect((await failureOf(run(endless, "<r/>", { signal: AbortSignal.timeout(100) }))).code).toBe("aborted");
  let calls = 0;
  const options = { signal: new AbortController().signal, extensions: { "urn:app": { tick: () => ++calls } } };
  const long = root(value("app:tick()") + call("t", 20_000_000)) + countdown("t", call("t", "$n - 1"));
  expect([await run(long, "<r/>", options), calls]).toEqual(["1end", 1]);
});

it.each([
  ["us-ascii", "é", "&#233;"],
  ["UTF-8", "&lt;", "&lt;"],
])("escapes 8 million characters for %s in a small heap", (encoding, character, escaped) => {
  const transformContent = stylesheet(`<xsl:output encoding="${encoding}" omit-xml-declaration="yes"/>`);
  const script = `import { transform } from "next-xml-transform/core";
    const documentContent = "<r>" + "${character}".repeat(8e6) + "</r>";
    const { text } = await transform({ documentContent, transformContent: ${JSON.stringify(transformContent)}, limits: { timeoutMs: 50000 } });
    console.log(text === "${escaped}".repeat(8e6));`;
  const flags = ["--max-old-space-size=256", "--input-type=module"];
  expect(execFileSync(process.execPath, flags, { input: script, encoding: "utf8" })).toBe("true\n");
});

describe("a join without a key", () => {
  const values = fc.array(fc.constantFrom("1", "01", "2", "x", ""), { minLength: 40, maxLength: 60 });
  const paths = [
    "//i[JOIN]",
    "../i[JOIN][2]",
    "$all[JOIN][last()]",
    "/r/i[@n > 3 and JOIN]",
    "//i[JOIN]/following-sibling::i[1]",
  ];
  const probes = ["current()/@k", "$text", "$number", "$nodes", "$truth", "$fragment"];

  it("gives what a scan gives", async () => {
    await fc.assert(
      fc.asyncProperty(values, fc.constantFrom(...paths), fc.constantFrom(...probes), async (keys, path, probe) => {
        const document = `<r>${keys.map((key, index) => `<i n="${index}" k="${key}"/>`).join("")}</r>`;
        const template = (join) => `<xsl:variable name="all" select="//i"/><xsl:template match="i">
          <xsl:param name="text" select="string(@k)"/><xsl:param name="number" select="number(@k)"/>
          <xsl:param name="nodes" select="@k | following-sibling::i[1]/@k"/><xsl:param name="truth" select="@n mod 2 = 0"/>
          <xsl:param name="fragment">${value("@k")}</xsl:param>${each(path.replace("JOIN", join), `${value("@n")},`)};</xsl:template>`;
        // The compiler does not see through a double negation.
        expect(await run(template(`@k = ${probe}`), document)).toBe(
          await run(template(`not(not(@k = ${probe}))`), document),
        );
      }),
      { seed: 1, numRuns: 80 },
    );
  });
});
