import { describe, expect, it } from "vitest";
import { runPipeline } from "../core/api.js";
import { ENGINES, stylesheet } from "../core/testing/fixtures.js";
import type { SanitizeOptions } from "./types.js";

const unescaping = stylesheet(
  '<xsl:output method="html"/><xsl:param name="html"/><xsl:template match="/"><xsl:value-of select="$html" disable-output-escaping="yes"/></xsl:template>',
);

describe.each(ENGINES)("sanitize on %s", (engine) => {
  const clean = async (html: string, sanitize: true | SanitizeOptions = true) =>
    (await runPipeline({ engine, documentContent: "<a/>", transformContent: unescaping, params: { html }, sanitize }))
      .text;

  it.each([
    '<section id="top" class="a b" style="color:red" data-id="1" aria-label="x"><h1>T</h1><a href="/x?y:z" target="_blank">l</a></section>',
    '<tr><td colspan="2">cell</td></tr>',
    '<svg viewBox="0 0 9 9"><linearGradient id="g"></linearGradient><path d="M0 0" stroke-width="2"></path></svg>',
    '<form action="/find"><input name="q" type="search" required></form><img src="data:image/png;base64,AA" alt="">',
    '<!doctype html><html lang="en"><head><meta charset="utf-8"><title>T</title><link rel="stylesheet" href="a.css"><style>a > b {}</style></head><body class="p">x</body></html>',
  ])("keeps %s", async (html) => {
    expect(await clean(html)).toBe(html);
  });

  it.each([
    ["<p onclick='x()'>a<script>x()</script></p>", "<p>a</p>"],
    ['<a href=" Java&#9;Script:x()">a</a>', "<a>a</a>"],
    ['<a href="data:text/html,x">a</a>', "<a>a</a>"],
    ['<iframe srcdoc="x"></iframe><object data="x"></object><base href="//x">', ""],
    [
      '<form action="javascript:x()"><button formaction="javascript:x()"></button></form>',
      "<form><button></button></form>",
    ],
    ['<svg onload="x()"><a xlink:href="javascript:x()"><set attributeName="href"/></a></svg>', "<svg><a></a></svg>"],
    [`${"<!---->".repeat(60)}<p>a</p>`, "<p>a</p>"],
    ['<meta http-equiv="refresh" content="0">', '<meta content="0">'],
    ["<svg><style>&lt;img src onerror=x()></style></svg>", "<svg><style>\\3c img src onerror=x()></style></svg>"],
  ])("cleans %s", async (html, expected) => {
    expect(await clean(html)).toBe(expected);
  });

  it("keeps the application's own elements, without handlers", async () => {
    const html = '<ui:Chart seriesName="a" onclick="x()" href="javascript:x()"></ui:Chart><script>x()</script>';
    expect(await clean(html, { elements: ["ui:Chart", "script"] })).toBe('<ui:Chart seriesName="a"></ui:Chart>');
  });

  it("cleans XML and leaves it XML", async () => {
    const transformContent = stylesheet(
      '<xsl:output omit-xml-declaration="yes"/><xsl:template match="/"><xsl:copy-of select="."/></xsl:template>',
    );
    const documentContent =
      '<feed><link rel="x" href="javascript:x()">l</link><h:p xmlns:h="http://www.w3.org/1999/xhtml" onclick="x()" class="c">a<h:script>x()</h:script></h:p><script>x()</script></feed>';
    const { text } = await runPipeline({ engine, documentContent, transformContent, sanitize: true });
    expect(text).toBe(
      '<feed><link rel="x">l</link><h:p xmlns:h="http://www.w3.org/1999/xhtml" class="c">a</h:p></feed>',
    );
  });
});
