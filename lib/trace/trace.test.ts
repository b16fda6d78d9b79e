import { describe, expect, test } from "vitest";
import { compile, transform } from "../core/index.js";
import { runPipeline, runTimedPipeline } from "../core/internal.js";
import { transform as transformWithoutCompiler } from "../core/runtime.js";
import { failureOf, folderWith, stylesheet } from "../core/testing/fixtures.js";

const DOCUMENT = '<list>\n  <item n="1">a</item>\n  <item n="2"><b/>é</item>\n</list>';
const EXSLT = 'xmlns:exsl="http://exslt.org/common" extension-element-prefixes="exsl"';

/** Each stylesheet's first line of declarations is line 2 of its file. */
function project(...sheets: string[][]) {
  const names = sheets.map((_, index) => `s${index}.xsl`);
  const files = sheets.map((lines, index) => [names[index], stylesheet(lines.join("\n"), "1.0", EXSLT)]);
  const root = folderWith({ "d.xml": DOCUMENT, ...Object.fromEntries(files) });
  return { root, documentSource: "d.xml", transformSource: names };
}

async function traced(options) {
  const result = await runTimedPipeline({ ...options, trace: true }, {});
  expect(result.text).toBe((await transform(options)).text);
  const { trace, traceDetails: details, text } = result;
  const place = ({ file, line, column }) => `${file}:${line}:${column}`;
  const parts = Array.from({ length: details.partCount }, (_, index) => details.part(index));
  return {
    details,
    trace,
    text,
    parts: parts.map((part) => ({ ...part, text: text.slice(part.start, part.end) })),
    elements: trace.elements.map((entry) => `${entry.name} ${place(entry.stylesheet)} ${place(entry.source)}`),
    calls: Object.fromEntries(trace.templates.map(({ template, calls }) => [template, calls])),
  };
}

describe.each(["xslt1", "xslt3"])("%s", (engine) => {
  const run = (sheets, options = {}) => traced({ ...project(...sheets), engine, ...options });
  const LIST = [
    '<xsl:template match="list"><ul><xsl:apply-templates select="item"/></ul></xsl:template>',
    '<xsl:template match="item"><li><xsl:value-of select="@n"/></li></xsl:template>',
    '<xsl:template name="unused"/>',
  ];
  const LIST_ELEMENTS = ["ul s0.xsl:2:28 d.xml:1:1", "li s0.xsl:3:28 d.xml:2:3", "li s0.xsl:3:28 d.xml:3:3"];

  test("gives each element's instruction and context node, and each template's calls", async () => {
    const { elements, calls, trace, details } = await run([LIST]);
    expect(elements).toEqual(LIST_ELEMENTS);
    expect(trace.elements[1].template).toBe('match="item"');
    expect(calls).toEqual({ 'match="list"': 1, 'match="item"': 2 });
    expect(details.templates.at(-1)).toMatchObject({ template: 'name="unused"', file: "s0.xsl", line: 4, calls: 0 });
  });

  test("gives the chain of templates", async () => {
    const { details, text } = await run([LIST]);
    const chain = [];
    for (let { origin } = details.part(details.partAt(text.indexOf("2</li>"))); origin; origin = origin.caller)
      chain.push(`${origin.template} ${origin.instruction.tree.name(origin.instruction.node).local}`);
    expect(chain).toEqual(['match="item" value-of', 'match="list" apply-templates', "built-in rule stylesheet"]);
  });

  test("follows elements through variables, parameters and copies", async () => {
    const { elements } = await run([
      [
        '<xsl:variable name="v"><xsl:for-each select="//item">',
        "<made/></xsl:for-each></xsl:variable>",
        '<xsl:template match="/"><r><xsl:call-template name="t"><xsl:with-param name="p" select="$v"/></xsl:call-template>',
        '<xsl:for-each select="exsl:node-set($v)/*[2]"><xsl:copy>',
        "<new/></xsl:copy></xsl:for-each>",
        '<xsl:copy-of select="//b"/></r></xsl:template>',
        '<xsl:template name="t"><xsl:param name="p"/><xsl:copy-of select="$p"/></xsl:template>',
      ],
    ]);
    expect(elements.slice(1)).toEqual([
      "made s0.xsl:3:1 d.xml:2:3",
      "made s0.xsl:3:1 d.xml:3:3",
      "made s0.xsl:3:1 d.xml:3:3",
      "new s0.xsl:6:1 d.xml:3:3",
      "b s0.xsl:7:1 d.xml:1:1",
    ]);
  });

  test("follows elements through a pipeline that strips white space", async () => {
    const first = [LIST[0].replace(' select="item"', ""), LIST[1]];
    const second = [
      '<xsl:strip-space elements="*"/><xsl:template match="*"><xsl:copy><xsl:apply-templates/></xsl:copy></xsl:template>',
      '<xsl:template match="li[2]"><p/></xsl:template>',
    ];
    const { elements, parts } = await run([first, second]);
    expect(elements).toEqual([...LIST_ELEMENTS.slice(0, 2), "p s1.xsl:3:29 d.xml:3:3"]);
    expect(parts.map(({ origin }) => origin.stage)).toEqual([0, 0, 0, 1]);
  });

  test("counts each call once when an extension makes the transform start again, and the wait as time", async () => {
    const late = (n) => new Promise((resolve) => setTimeout(resolve, n === "2" ? 20 : 0, n));
    const sheet = LIST.map((line) => line.replace('"@n"', '"app:late(string(@n))"'));
    const { elements, calls, trace } = await run([sheet], { extensions: { "urn:app": { late } } });
    expect(elements).toEqual(LIST_ELEMENTS);
    expect(calls).toEqual({ 'match="list"': 1, 'match="item"': 2 });
    const [item, list] = ['match="item"', 'match="list"'].map((name) =>
      trace.templates.find((t) => t.template === name),
    );
    expect(item.selfMs).toBeGreaterThan(15);
    expect(list.totalMs).toBeCloseTo(list.selfMs + item.totalMs, 3);
  });

  test("counts recursion that is deeper than the stack, and tail calls", async () => {
    const step = (name, next, after) =>
      `<xsl:template name="${name}"><xsl:param name="n" select="5000"/><xsl:if test="$n > 1"><xsl:call-template name="${next}"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template></xsl:if>${after}</xsl:template>`;
    const start = ["deep", "loop", "ping"].map((name) => `<xsl:call-template name="${name}"/>`).join("");
    const { calls, trace } = await run([
      [
        `<xsl:template match="/"><r>${start}<end/></r></xsl:template>`,
        ...[step("deep", "deep", "<d/>"), step("loop", "loop", ""), step("ping", "pong", ""), step("pong", "ping", "")],
      ],
    ]);
    expect(Object.entries(calls).sort().flat().join(" ")).toBe(
      'match="/" 1 name="deep" 5000 name="loop" 5000 name="ping" 2500 name="pong" 2500',
    );
    expect(trace.elements.slice(-2).map(({ template }) => template)).toEqual(['name="deep"', 'match="/"']);
  });

  test("finds each part in a text with indentation, references and a meta of the serializer's", async () => {
    const { parts } = await run([
      [
        '<xsl:output method="html" encoding="US-ASCII" indent="yes"/>',
        '<xsl:template match="/"><html><head><script>1 &lt; 2</script></head><body><p>',
        '<xsl:attribute name="id">x</xsl:attribute><xsl:apply-templates select="//item[2]"/>',
        "<xsl:comment>c</xsl:comment></p><hr/></body></html></xsl:template>",
      ],
    ]);
    expect(parts.slice(2).map(({ text }) => text.replaceAll("\n", ""))).toEqual([
      '<meta http-equiv="Content-Type" content="text/html; charset=US-ASCII">',
      "<script>1 < 2</script>",
      "1 < 2",
      '<body><p id="x">&#233;<!--c--></p><hr></body>',
      '<p id="x">&#233;<!--c--></p>',
      "&#233;",
      "<!--c-->",
      "<hr>",
    ]);
    const { tree, node } = parts[6].attributes.get("id").instruction;
    expect(tree.name(node).local).toBe("attribute");
    expect(parts[7].origin.template).toBe("built-in rule");
  });

  test("traces what compile gave, and leaves later calls untraced", async () => {
    const { transformSource, ...rest } = project(LIST);
    const options = { ...rest, transform: await compile({ root: rest.root, transformSource, engine }) };
    expect((await traced(options)).elements).toEqual(LIST_ELEMENTS);
    expect(await transform(options)).not.toHaveProperty("trace");
    expect(JSON.parse(JSON.stringify((await transform({ ...options, trace: true })).trace)).elements).toHaveLength(3);
  });
});

test("functions count, and an error that is caught ends their calls", async () => {
  const lines = [
    '<xsl:function name="app:f"><xsl:param name="n"/><f><xsl:value-of select="1 idiv $n"/></f></xsl:function>',
    '<xsl:template match="item"><xsl:try select="app:f(@n - 1)"><xsl:catch>',
    "<caught/></xsl:catch></xsl:try></xsl:template>",
  ];
  const { elements, calls, parts } = await traced({ ...project(lines), engine: "xslt3" });
  expect(elements).toEqual(["caught s0.xsl:4:1 d.xml:2:3", "f s0.xsl:2:49 d.xml:3:3"]);
  expect(calls).toEqual({ 'function="app:f"': 2, 'match="item"': 2 });
  expect(parts.find(({ name }) => name === "caught").origin.caller.template).toBe("built-in rule");
});

test.each([
  ["sanitize", transform, { sanitize: true }, /which sanitize changes/],
  ["no stylesheet", transform, { transformSource: undefined }, /needs a stylesheet/],
  ["no compiler", transformWithoutCompiler, {}, /only for transform of \/core/],
  ["the component and routes", runPipeline, {}, /only for transform of \/core/],
])("is refused with %s", async (_, call, options, message) => {
  const error = await failureOf(call({ ...project([""]), ...options, trace: true }));
  expect(error).toMatchObject({ code: "invalid-options", message: expect.stringMatching(message) });
});
