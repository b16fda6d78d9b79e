import path from "node:path";
import { describe, expect, it } from "vitest";
import { type TransformOptions, transform as transformWith } from "../../index.js";
import { failureOf, folderWith, printing, serving, stylesheet, textSheet } from "../fixtures.js";

export function testLanguage(engine: "xslt3" | "saxon"): void {
  const transform = (options: TransformOptions) => transformWith({ engine, ...options });
  const documentContent = '<a><n k="x">1</n><n k="y">2</n><n k="x">3</n></a>';
  const extensions = { "urn:app": { join: (...args: unknown[]) => args.join("+") } };
  const run = (transformContent: string, options = {}) =>
    transform({ documentContent, transformContent, extensions, ...options });
  const evaluating = (expression: string) => printing(expression, '<xsl:param name="href"/>', "3.0");

  describe("XSLT 3.0", () => {
    it.each([
      [
        "grouping",
        '<xsl:for-each-group select="//n" group-by="@k">{@k}={sum(current-group())};</xsl:for-each-group>',
        "x=4;y=2;",
      ],
      ["sorting numbers", '<xsl:for-each select="10, 9, 100"><xsl:sort select="."/>{.};</xsl:for-each>', "9;10;100;"],
      ["arrows and references", "{'a' => app:join('b')} {app:join#2(1, 2)} {app:join(?, 4)(3)}", "a+b 1+2 3+4"],
      [
        "commas that part no arguments",
        "{app:join(for $a in 1, $b in 2 return $a + $b, map { 'a': 1, 'b': 2 }?b (: , :))}",
        "3+2",
      ],
      ["the stylesheet's own functions", "{app:twice(2)} {{app:join()}} {'app:join()'}", "4 {app:join()} app:join()"],
      ["catching an extension's failure", "<xsl:try>{app:none()}<xsl:catch>caught</xsl:catch></xsl:try>", "caught"],
      [
        "EXSLT and msxsl",
        `<xsl:variable name="v"><b/></xsl:variable>{count(Q{urn:schemas-microsoft-com:xslt}node-set($v)/b)} {Q{http://exslt.org/math}max(//n)}`,
        "1 3",
      ],
    ])("runs %s", async (_, body, expected) => {
      const twice =
        '<xsl:function name="app:twice"><xsl:param name="n"/><xsl:sequence select="2 * $n"/></xsl:function>';
      expect((await run(textSheet(body, twice, "3.0", 'expand-text="yes"'))).text.trim()).toBe(expected);
    });

    it.each([
      ["keeps its context", "{name()}{$p}", "a3a2a1"],
      ["keeps its position", "{position()}{last()}", "111111"],
      [
        "has variables",
        '<xsl:variable name="p" select="$p * 1"/><xsl:variable name="v" select="n[$p]"/>{$v/@k}',
        "xyx",
      ],
    ])("runs a template that calls itself last and %s", async (_, body, expected) => {
      const call = (next: string) =>
        `<xsl:call-template name="t"><xsl:with-param name="p" select="${next}"/></xsl:call-template>`;
      const template = `<xsl:template name="t"><xsl:param name="p" as="xs:integer"/><xsl:if test="$p > 0">${body}${call("$p - 1")}</xsl:if></xsl:template>`;
      const sheet = textSheet(
        `<xsl:for-each select="a">${call("3")}</xsl:for-each>`,
        template,
        "3.0",
        'expand-text="yes"',
      );
      expect((await run(sheet)).text).toBe(expected);
    });

    it("converts parameters to their declared types", async () => {
      const declarations =
        '<xsl:param name="i" as="xs:integer"/><xsl:param name="s" as="xs:string"/><xsl:param name="d" as="xs:dateTime"/><xsl:param name="n"/>';
      const params = { i: "2", s: 5, d: new Date(0), n: 10_000_000 };
      expect(
        (await run(printing("1 to $i, $s, year-from-dateTime($d), $n", declarations, "3.0"), { params })).text,
      ).toBe("1 2 5 1970 10000000");
    });

    it("places a dynamic error", async () => {
      const error = await failureOf(run(textSheet('\n\n<xsl:value-of\nselect="1 idiv count(none)"/>', "", "3.0")));
      expect(error).toMatchObject({ code: "runtime", line: 5, message: expect.stringContaining("FOAR0001") });
    });

    it.each([
      ['<xsl:output method="json"/>', `<xsl:sequence select="map { 'a': [1, 'x'] }"/>`, '{"a":[1,"x"]}'],
      [
        '<xsl:output method="xhtml" indent="no" omit-xml-declaration="yes"/>',
        '<p xmlns="http://www.w3.org/1999/xhtml"><script/><br/></p>',
        expect.stringMatching(/xhtml"><script><\/script><br ?\/><\/p>$/),
      ],
      [
        '<xsl:output method="html" html-version="5" indent="no"/>',
        "<html/>",
        expect.stringMatching(/^<!DOCTYPE html>\s*<html><\/html>$/),
      ],
      [
        '<xsl:output method="html" use-character-maps="m"/><xsl:character-map name="m"><xsl:output-character character="§" string="&amp;sect;"/></xsl:character-map>',
        "a§&lt;",
        "a&sect;&lt;",
      ],
      ["", '<xsl:result-document method="text">principal</xsl:result-document>', "principal"],
    ])("writes with %s", async (declarations, body, expected) => {
      expect(
        (await run(stylesheet(`${declarations}<xsl:template match="/">${body}</xsl:template>`, "3.0"))).text,
      ).toEqual(expected);
    });

    it("collects result documents, each in its own format", async () => {
      const body = `<xsl:for-each select="//n[position() lt 3]"><xsl:result-document href="pages/{@k} {{1}}.html" format="page"><br/></xsl:result-document></xsl:for-each>
      <xsl:result-document href="a.json" method="json"><xsl:sequence select="[1]"/></xsl:result-document>
      <xsl:result-document href="a.txt" encoding="ISO-8859-1">é</xsl:result-document>`;
      const { files } = await run(textSheet(body, '<xsl:output name="page" method="html"/>', "3.0"));
      expect([...files.keys()]).toEqual(["pages/x {1}.html", "pages/y {1}.html", "a.json", "a.txt"]);
      expect([files.get("pages/x {1}.html"), files.get("a.json"), [...(files.get("a.txt") ?? [])]]).toEqual([
        "<br>",
        "[1]",
        [0xe9],
      ]);
    });

    it.each([
      ["../a.txt", "access-denied"],
      ["file:///tmp/a.txt", "access-denied"],
      ["a.txt", "runtime"],
    ])("refuses the result document %s", async (href, code) => {
      const body =
        '<xsl:result-document href="a.txt">1</xsl:result-document><xsl:result-document href="{$href}">2</xsl:result-document>';
      expect(
        (await failureOf(run(textSheet(body, '<xsl:param name="href"/>', "3.0"), { params: { href } }))).code,
      ).toBe(code);
    });

    it("can be cancelled in the middle of a loop", async () => {
      const endless = evaluating("sum(for $a in 1 to 100000 return count((1 to 100000)[. = $a]))");
      await transform({ transformContent: endless });
      expect((await failureOf(run(endless, { signal: AbortSignal.timeout(100) }))).code).toBe("aborted");
    });

    it.each([
      "js:eval('1')",
      "ixsl:eval('1')",
      "ixsl:call(ixsl:get(js:Object(), 'constructor'), 'constructor', ['return 1'])",
    ])("finds no way into JavaScript by %s", async (expression) => {
      const namespaces =
        'xmlns:js="http://saxonica.com/ns/globalJS" xmlns:ixsl="http://saxonica.com/ns/interactiveXSLT"';
      expect((await failureOf(run(printing(expression, "", "3.0", namespaces)))).code).toBe(
        engine === "saxon" ? "runtime" : "extension",
      );
    });
  });

  describe("reads", () => {
    const content = {
      "d.xml": '<!DOCTYPE d [<!ENTITY e "text">]><d>&e;</d>',
      "t.txt": "text\n",
      "j.json": '{"a":"text"}',
      "s.xsl": printing("'text'"),
    };
    const both = Object.fromEntries(
      Object.entries(content).flatMap(([name, text]) => [
        [`site/in/${name}`, text],
        [`out/${name}`, text],
      ]),
    );

    it.each([
      evaluating("doc($href || '/d.xml')"),
      evaluating("normalize-space(unparsed-text($href || '/t.txt'))"),
      evaluating("unparsed-text-lines($href || '/t.txt')"),
      evaluating("json-doc($href || '/j.json')?a"),
      evaluating("collection($href || '?select=*.xml')"),
      evaluating("uri-collection($href) ! doc(.)"),
      evaluating("transform(map { 'stylesheet-location': $href || '/s.xsl', 'source-node': / })?output"),
      evaluating(
        "normalize-space(function-lookup(QName('http://www.w3.org/2005/xpath-functions', 'unparsed-text'), 1)($href || '/t.txt'))",
      ),
      textSheet(
        '<xsl:source-document href="{$href}/d.xml"><xsl:value-of select="."/></xsl:source-document>',
        '<xsl:param name="href"/>',
        "3.0",
      ),
      textSheet(`<xsl:evaluate xpath="'doc(''' || $href || '/d.xml'')'"/>`, '<xsl:param name="href"/>', "3.0"),
    ])("stay within root: %#", async (transformContent) => {
      const root = path.join(folderWith(both), "site");
      expect((await run(transformContent, { root, params: { href: "in" } })).text).toBe("text");
      const error = await failureOf(run(transformContent, { root, params: { href: "../out" } }));
      expect(error).toMatchObject({ code: "access-denied", line: 3 });
    });

    it("say that what is missing or forbidden is not available", async () => {
      const root = path.join(folderWith(both), "site");
      const sheet = evaluating(
        "for $to in ('in', 'none', '../out') return (doc-available($to || '/d.xml'), unparsed-text-available($to || '/t.txt'))",
      );
      expect((await run(sheet, { root })).text).toBe("true true false false false false");
    });

    it("cannot happen while compiling", async () => {
      const root = path.join(folderWith(both), "site");
      const sheet = printing(
        "$v",
        `<xsl:variable name="v" static="yes" select="unparsed-text('../out/t.txt')"/>`,
        "3.0",
      );
      expect((await failureOf(run(sheet, { root }))).code).toBe("stylesheet");
    });

    it("reach allowed hosts, and keep their true URLs", async () => {
      const { url, host, requests } = await serving((_, response) => response.end("<d>text</d>"));
      const sheet = evaluating("base-uri(doc($href)), doc($href)/document-uri(), unparsed-text($href)");
      const params = { href: `${url}/d.xml` };
      expect((await failureOf(run(sheet, { params }))).code).toBe("access-denied");
      expect(requests).toEqual([]);
      expect((await run(sheet, { params, allow: { hosts: [host] } })).text).toBe(
        `${params.href} ${params.href} <d>text</d>`,
      );
    });
  });
}
