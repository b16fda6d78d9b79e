import { writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { parseXml, transform, validate } from "../index.js";
import { failureOf, folderWith } from "../testing/fixtures.js";

const SCH = 'xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
const ORDER = '<order>\n <line n="1" price="5"/>\n <line n="2" price="-1"/>\n</order>';

/** Its body starts on line 2. */
const schema = (body, attributes = "") => `<schema ${SCH} ${attributes}>\n${body}</schema>`;
const rule = (context, body) => `<pattern><rule context="${context}">${body}</rule></pattern>`;
const optionsFor = (text, files = {}) => ({
  root: folderWith({ "rules.sch": text, "order.xml": ORDER, ...files }),
  documentSource: "order.xml",
  schemaSource: "rules.sch",
});

describe.each(["xslt", "xslt2", "xslt3"])("the %s binding", (binding) => {
  const bound = (body, attributes = "") => schema(body, `queryBinding="${binding}" ${attributes}`);
  const messages = async (...args) => (await validate(optionsFor(...args))).findings.map(({ message }) => message);

  test("gives findings with their places", async () => {
    const body = `<assert id="P1" test=". > 0" diagnostics="d">The <name/> of <name path=".."/>
      is <emph><value-of select="."/></emph>.</assert>`;
    const diagnostics = '<diagnostics><diagnostic id="d">See <name path="name(/*)"/>.</diagnostic></diagnostics>';
    expect(await validate(optionsFor(bound(rule("@price", body) + diagnostics)))).toEqual({
      valid: false,
      findings: [
        {
          id: "P1",
          message: "The price of line is -1. See order.",
          severity: "error",
          location: "/order[1]/line[2]/@price",
          file: "order.xml",
          line: 3,
          column: 14,
        },
      ],
    });
  });

  test("applies only the first rule of a pattern that matches, with variables in its context", async () => {
    const body = `<let name="n" value="2"/><pattern><rule context="line[@n = $n]"><report test="1">a</report></rule>
      <rule context="line"><report test="1">b</report></rule></pattern>`;
    expect(await messages(bound(body))).toEqual(["b", "a"]);
  });

  test.each([
    ["/", 1],
    ["line[@n = ']' or @n]", 2],
    ["line[@n]/@price | order", 3],
    ["attribute::n", 2],
    ["order/text ()", 3],
  ])("the context %s matches %i nodes", async (context, count) => {
    expect(await messages(bound(rule(context, '<report test="1"/>')))).toHaveLength(count);
  });

  test("runs the default phase", async () => {
    const body = `<phase id="f"><let name="v" value="7"/><active pattern="b"/></phase>${rule("/", '<report test="1"/>')}
      <pattern id="b"><rule context="/"><report test="1"><value-of select="$v"/></report></rule></pattern>`;
    expect(await messages(bound(body, 'defaultPhase="f"'))).toEqual(["7"]);
    const choosing = bound('<include href="all.sch"/>', 'defaultPhase="f"');
    expect(await messages(choosing, { "all.sch": bound(body) })).toEqual(["7"]);
  });

  test("runs the phase that the caller chooses, and refuses one that no schema has", async () => {
    const named = (id) => `<phase id="${id}"><active pattern="p${id}"/></phase>
      <pattern id="p${id}"><rule context="/"><report test="1">${id}</report></rule></pattern>`;
    const options = optionsFor(bound(named("a") + named("b"), 'defaultPhase="a"'), { "c.sch": bound(named("c")) });
    const found = async (schemaPhase, schemaSource = "rules.sch") =>
      (await validate({ ...options, schemaSource, schemaPhase })).findings.map(({ message }) => message).join("");
    expect([await found("b"), await found("#ALL"), await found("#DEFAULT")]).toEqual(["b", "ab", "a"]);
    expect(await found("b", ["rules.sch", "c.sch"])).toBe("bc");
    await expect(found("c")).rejects.toThrow('No schema has the phase "c". Choose one of a, b, #ALL, #DEFAULT.');
    await expect(parseXml({ ...options, schemaPhase: "b" })).rejects.toThrow("line 1: b");
    await expect(parseXml({ ...options, schemaSource: undefined, schemaPhase: "b" })).rejects.toThrow("needs a schema");
  });

  test("keeps fixed and computed messages in their order", async () => {
    const body = `<assert test="0">a <emph>b</emph></assert><report test="0">no</report><report test="1">c</report>
      <let name="v" value="1"/><report test="$v"><value-of select="$v"/></report><assert test="$v = 2"/>`;
    expect(await messages(bound(rule("order", body)))).toEqual(["a b", "c", "1", "Expected that $v = 2"]);
  });

  test("instantiates abstract patterns and rules, each with its own variables", async () => {
    const instance = (n) =>
      `<pattern is-a="a"><param name="at" value="line[${n}]"/><param name="at2" value="@price"/></pattern>`;
    const body = `<pattern abstract="true" id="a"><let name="v" value="/*/$at/@n"/>
      <rule abstract="true" id="r"><report test="1"><value-of select="concat($v, ':', $at2)"/></report></rule>
      <rule context="$at"><extends rule="r"/></rule></pattern>${instance(1)}${instance(2)}`;
    expect(await messages(bound(body))).toEqual(["1:5", "2:-1"]);
  });

  test("takes includes, keys and other documents", async () => {
    const files = {
      "parts/a.sch": `<pattern ${SCH}><rule context="order"><extends href="b.sch#b"/></rule></pattern>`,
      "parts/b.sch": `<pattern ${SCH}><rule id="b"><report test="key('k', '2')">key</report></rule></pattern>`,
      "other.xml": "<other/>",
    };
    const body = `<xsl:key name="k" match="line" use="@n"/><include href="parts/a.sch"/>
      <pattern documents="'other.xml'"><rule context="other"><report test="1">other</report></rule></pattern>`;
    expect(await messages(bound(body), files)).toEqual(["key", "other"]);
  });

  test.each([
    ["a syntax error", rule("/", '\n<assert test="1 +"/>')],
    ["an unknown variable", rule("none", '\n<assert test="$v"/>')],
    ["an unknown function", rule("none", '\n<assert test="cuont(*)"/>')],
    ["a misspelt element", rule("/", '\n<asert test="1"/>')],
    ["a missing attribute", rule("/", "\n<assert/>")],
    ["an unknown diagnostic", rule("/", '\n<assert test="1" diagnostics="d"/>')],
    ["a variable defined twice", rule("/", '<let name="a" value="1"/>\n<let name="a" value="1"/>')],
    ["a cycle of includes", '\n<include href="rules.sch"/>'],
  ])("names the schema's line for %s", async (_, body) => {
    const error = await failureOf(validate(optionsFor(bound(body))));
    expect(error).toMatchObject({ code: "validation", file: "rules.sch", line: 3 });
  });
});

test("a schema may define functions, and an error while it runs names its line", async () => {
  const body = `<ns prefix="u" uri="urn:u"/><xsl:function name="u:whole"><xsl:param name="n"/>
    <xsl:sequence select="xs:integer($n)"/></xsl:function>${rule("line", '<assert test="u:whole(@price) gt 0"/>')}`;
  const { root, schemaSource, ...order } = optionsFor(schema(body, 'queryBinding="xslt2"'));
  expect((await validate({ root, schemaSource, ...order })).findings).toMatchObject([{ line: 3 }]);
  const error = await failureOf(validate({ root, schemaSource, documentContent: '<line price="x"/>' }));
  expect(error).toMatchObject({ code: "runtime", file: "rules.sch", line: 3 });
});

test("a warning leaves a document valid, and an edit of the schema is noticed", async () => {
  const flagged = (flag) => schema(rule("line", `<assert id="A" flag="${flag}" test="@price > 0">Low.</assert>`));
  const options = optionsFor(flagged("warning"));
  expect(await validate(options)).toMatchObject({ valid: true, findings: [{ severity: "warning" }] });
  expect((await transform(options)).dependencies).toContain(path.join(options.root, "rules.sch"));
  writeFileSync(path.join(options.root, "rules.sch"), flagged("fatal"));
  const error = await failureOf(transform(options));
  expect(error).toMatchObject({ code: "validation", file: "order.xml", line: 3 });
  expect(error.message).toContain("line 3: [A] Low.");
});

test("an XSD and rules give their findings together", async () => {
  const xsd = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="other"/></schema>';
  const options = optionsFor(schema(rule("line", '<assert test="@price > 0"/>')), { "order.xsd": xsd });
  const { findings } = await validate({ ...options, schemaSource: ["order.xsd", "rules.sch"] });
  expect(findings.map(({ line }) => line)).toEqual([1, 3]);
});

test("an element is validated as a document of its own", async () => {
  const { documentSource, ...options } = optionsFor(schema(rule("/line", '<assert test="@price > 0"/>')));
  const [, document] = (await parseXml({ root: options.root, documentSource, whitespace: "strip" })).select("//line");
  expect((await validate({ ...options, document })).findings).toMatchObject([{ line: 3, location: "/line[1]" }]);
});

test("another query language is refused", async () => {
  const error = await failureOf(validate(optionsFor(schema("", 'queryBinding="stx"'))));
  expect(error.message).toContain("expected xslt, xslt2 or xslt3");
});
