import { describe, expect, it } from "vitest";
import { transform } from "./index.js";
import { ENGINES, failureOf, printing, textSheet } from "./testing/fixtures.js";

const documentContent = `<a>${"<n/>".repeat(300)}</a>`;
const extensions = { "urn:app": { never: () => new Promise(() => {}) } };

describe.each(ENGINES)("limits on %s", (engine) => {
  const limits = { timeoutMs: 55_000 };
  const text = async (options: object) => (await transform({ engine, documentContent, limits, ...options })).text;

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

describe("data with shared references", () => {
  const doubled = (times) => Array.from({ length: times }).reduce((inner) => [inner, inner], "x");

  it("is refused when it multiplies", async () => {
    const error = await failureOf(transform({ data: doubled(40), limits: { maxEntityExpansion: 1000 } }));
    expect(error).toMatchObject({ code: "limit", message: expect.stringContaining("limits.maxEntityExpansion") });
  });

  it("is written when rows share an object", async () => {
    const shared = { note: "x".repeat(1000) };
    const data = Array.from({ length: 12_000 }, (_, id) => ({ id, shared }));
    expect((await transform({ data, transformContent: printing("count(//note)") })).text).toBe("12000");
  });

  it("is written under the call's deadline", async () => {
    const limits = { timeoutMs: 1, maxEntityExpansion: 1e12 };
    expect((await failureOf(transform({ data: doubled(40), limits }))).code).toBe("timeout");
  });
});
