import { expect, test } from "vitest";
import { compile, transform } from "../index.js";
import { textSheet } from "../testing/fixtures.js";

const matching = () =>
  compile({
    transformContent: textSheet(
      `<xsl:message>once</xsl:message><xsl:try select="matches(r, r/@pattern)"><xsl:catch>caught</xsl:catch></xsl:try>`,
      `<!--${expect.getState().currentTestName}-->`,
      "3.0",
    ),
  });

async function run(stylesheet, pattern: string, text: string, timeoutMs = 10_000) {
  const messages = [];
  const { text: result } = await transform({
    transform: stylesheet,
    documentContent: `<r pattern="${pattern}">${text}</r>`,
    limits: { timeoutMs },
    onMessage: (message) => void messages.push(message),
  });
  return [result, ...messages];
}

test.each([
  ["^(a+)+$", `${"a".repeat(60)}!`],
  ["a*a*a*a*a*a*a*a*b", "a".repeat(300)],
  ["(a|\\w){16}(a|\\w){16}(a|\\w){16}\\d", "a".repeat(100)],
  ["a*b", "a".repeat(2_000_000)],
])("%s is stopped in a stylesheet whose matches have all been short", async (pattern, text) => {
  const stylesheet = await matching();
  for (let call = 0; call < 2; call++) expect(await run(stylesheet, "a+", "baa")).toEqual(["true", "once"]);
  await expect(run(stylesheet, pattern, text, 150)).rejects.toMatchObject({ code: "timeout" });
});

test.each([10_000, Number.POSITIVE_INFINITY])(
  "a match that needs the watchdog after all repeats no effect, with a timeout of %d",
  async (timeoutMs) => {
    const stylesheet = await matching();
    await run(stylesheet, "a+", "baa", timeoutMs);
    expect(await run(stylesheet, "^(a+)+$", "aaa", timeoutMs)).toEqual(["true", "once"]);
  },
);
