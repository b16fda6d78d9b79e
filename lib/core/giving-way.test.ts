import { afterEach, describe, expect, test, vi } from "vitest";
import { renderHtml } from "../react/render-html.js";
import { Session } from "../sources/session.js";
import { runPipeline } from "./api.js";
import { parseXml, transform } from "./index.js";

const sheet = (body, version = "1.0") => `<xsl:stylesheet version="${version}" xmlns:app="urn:app"
  xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:output method="text"/>${body}</xsl:stylesheet>`;
const rows = (count) => `<a>${"<b><c>1</c></b>".repeat(count)}</a>`;
const limits = { timeoutMs: Number.POSITIVE_INFINITY };

/** Every look at the clock finds it later, so that a little work seems long on any machine. */
function hasteClock(stepMs) {
  let now = performance.now();
  vi.spyOn(performance, "now").mockImplementation(() => {
    now += stepMs;
    return now;
  });
}

async function withTurns(work) {
  let turns = 0;
  const count = () => {
    turns++;
    next = setImmediate(count);
  };
  let next = setImmediate(count);
  try {
    return { result: await work(), turns };
  } finally {
    clearImmediate(next);
  }
}

afterEach(() => {
  vi.restoreAllMocks();
  delete globalThis[Symbol.for("next-patch")];
});

describe.each(["1.0", "3.0"])("a transform of XSLT %s", (version) => {
  const COUNTING = `<xsl:template match="b"><xsl:value-of select="app:next() + c"/>,</xsl:template>`;
  const expected = (count) => Array.from({ length: count }, (_, index) => `${index + 1},`).join("");

  async function prepared(body, count) {
    let calls = 0;
    const extensions = { "urn:app": { next: () => calls++, later: async () => "!" } };
    const options = { transformContent: sheet(body, version), extensions, limits };
    await transform({ ...options, documentContent: "<none/>" });
    const document = await parseXml({ documentContent: rows(count) });
    return () => withTurns(() => transform({ ...options, document }));
  }

  test("gives way when it is long, and calls an extension once for each node", async () => {
    const run = await prepared(COUNTING, 3000);
    hasteClock(1);
    const { result, turns } = await run();
    expect(result.text).toBe(expected(3000));
    expect(turns).toBeGreaterThan(10);
  });

  test("lets nothing in between when it is short", async () => {
    const run = await prepared(COUNTING, 3000);
    hasteClock(0);
    expect((await run()).turns).toBe(0);
  });

  test("does not give way where Next may be prerendering", async () => {
    const run = await prepared(COUNTING, 3000);
    globalThis[Symbol.for("next-patch")] = true;
    hasteClock(1);
    expect(await run()).toMatchObject({ turns: 0, result: { text: expected(3000) } });
  });

  test("can still wait for a promise after it has given way", async () => {
    const last = `<xsl:template match="b[position() = 3000]"><xsl:value-of select="app:later()"/></xsl:template>`;
    const run = await prepared(COUNTING + last, 3000);
    hasteClock(1);
    expect((await run()).result.text).toBe(`${expected(2999)}!`);
  });

  test("gives way inside one small node that takes long", async () => {
    const run = await prepared(
      `<xsl:template match="b[1]" name="down"><xsl:param name="n" select="3000"/>
        <xsl:if test="$n > 0"><xsl:value-of select="app:next() + 1"/>,<xsl:call-template name="down">
          <xsl:with-param name="n" select="$n - 1"/></xsl:call-template></xsl:if>
      </xsl:template><xsl:template match="c"/>`,
      100,
    );
    hasteClock(1);
    const { result, turns } = await run();
    expect(result.text).toBe(expected(3000));
    expect(turns).toBeGreaterThan(10);
  });
});

test("reading gives way", async () => {
  const documentContent = rows(50_000);
  hasteClock(20);
  const { result, turns } = await withTurns(() => parseXml({ documentContent, limits }));
  expect(result.select("count(/a/b)")).toBe(50_000);
  expect(turns).toBeGreaterThan(5);
});

test("sanitizing gives way", async () => {
  const options = {
    documentContent: `<a>${"&lt;p onclick='x'>text&lt;/p>".repeat(20_000)}</a>`,
    transformContent: sheet(`<xsl:output media-type="text/html"/>`),
    limits,
  };
  const document = await parseXml(options);
  const run = () => runPipeline({ ...options, documentContent: undefined, document, sanitize: true });
  await run();
  hasteClock(20);
  const { result, turns } = await withTurns(run);
  expect(result.text).toBe("<p>text</p>".repeat(20_000));
  expect(turns).toBeGreaterThan(5);
});

test.each([{}, { b: "strong" }])("making React nodes gives way, with the components %o", async (components) => {
  const html = `<div>${"<p>some text, and some more</p>".repeat(40_000)}<b>x</b></div>`;
  await renderHtml("<b></b>", components);
  hasteClock(20);
  const { result, turns } = await withTurns(() => renderHtml(html, components, new Session({ limits })));
  expect(result.map(({ type }) => type)).toEqual(["div"]);
  expect(turns).toBeGreaterThan(5);
});

test("the time that others take in a pause does not count against the timeout", async () => {
  const documentContent = rows(50_000);
  let now = performance.now();
  vi.spyOn(performance, "now").mockImplementation(() => {
    now += 10;
    return now;
  });
  const others = setInterval(() => {
    now += 1_000_000;
  });
  try {
    const document = await parseXml({ documentContent, limits: { timeoutMs: 100_000 } });
    expect(document.select("count(/a/b)")).toBe(50_000);
    expect(now).toBeGreaterThan(1_000_000);
  } finally {
    clearInterval(others);
  }
});
