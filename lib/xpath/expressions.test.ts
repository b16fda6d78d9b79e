import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseXml, select, XmlTransformError } from "../core/index.js";
import { failureOf } from "../core/testing/fixtures.js";

const document = await parseXml({
  documentContent: `<!DOCTYPE r [<!ATTLIST b id ID #IMPLIED>]>
<r id="r" xml:lang="en-GB" xmlns:n="urn:n"><a id="a1" v="1"><b id="b1" v="2">x</b><a id="a2"><b id="b2" v="02">y</b></a><b id="b3">z</b></a><!--c--><?p d?><n:c id="c1" v="3"/><div id="d">6</div></r>`,
});
const evaluate = (expression, variables = {}) =>
  select(document, expression, { namespaces: { n: "urn:n" }, variables });

describe("paths", () => {
  it.each([
    ["//b", "b1 b2 b3"],
    ["//a/b", "b1 b2 b3"],
    ["//a//b", "b1 b2 b3"],
    ["//b[1]", "b1 b2"],
    ["(//b)[1]", "b1"],
    ["//b[last()]", "b2 b3"],
    ["(//b)[last() - 1]", "b2"],
    ["(//b)[1.5]", ""],
    ["//b[@v][2]", ""],
    ["//b/..", "a1 a2"],
    ["id('b2')/ancestor::*[1]", "a2"],
    ["(id('b2')/ancestor::*)[1]", "r"],
    ["id('b2')/ancestor-or-self::*[position() < 3]", "a2 b2"],
    ["id('b3')/preceding-sibling::*[1]", "a2"],
    ["id('b3')/preceding::*", "b1 a2 b2"],
    ["id('b3')/preceding::*[last()]", "b1"],
    ["id('b1')/following::*", "a2 b2 b3 c1 d"],
    ["id('b1')/following-sibling::*[2]", "b3"],
    ["//a[2]/@id/following::b", ""],
    ["/r/a/a/@id/following::b", "b2 b3"],
    ["/r/a/@id/following-sibling::*", ""],
    ["id('b3 b1 nope')", "b1 b3"],
    ["//n:* | //a | /r/a", "a1 a2 c1"],
    ["/r/*[self::div or self::n:c]", "c1 d"],
    ["/r/namespace::n/..", "r"],
    ["//*[@v = 2]", "b1 b2"],
    ["//*[@v = '2']", "b1"],
    ["//*[@v > //b/@v]", "c1"],
  ])("%s", (expression, ids) => {
    expect(
      evaluate(`(${expression})/@id`)
        .map(({ text }) => text)
        .join(" "),
    ).toBe(ids);
  });
});

describe("values", () => {
  it.each([
    ["1 + 2 * 3 - -1", 8],
    ["/r/div div 2 mod 2", 1],
    ["-5 mod 2", -1],
    ["string(10000000)", "10000000"],
    ["string(1 div 10000000)", "0.0000001"],
    ["string(1000000000000 * 1000000000000)", "1000000000000000000000000"],
    ["concat(-0, 0 div 0, -1 div 0)", "0NaN-Infinity"],
    ["concat(number('1e3'), number('+1'), number(''), number('.'), number(' -.5 '))", "NaNNaNNaNNaN-0.5"],
    ["concat(round(2.5), round(-2.5), floor(-1.5), ceiling(-1.5))", "3-2-2-1"],
    ["substring('12345', 1.5, 2.6)", "234"],
    ["substring('12345', 0, 3)", "12"],
    ["substring('12345', 0 div 0, 3)", ""],
    ["substring('12345', -42, 1 div 0)", "12345"],
    ["substring('12345', -1 div 0, 1 div 0)", ""],
    ["concat(string-length('a😀b'), substring('a😀b😀', 3), substring('😀😀x', 2, 1))", "3b😀😀"],
    ["translate('--aaa--', 'abc-', 'ABC')", "AAA"],
    ["translate('a😀é', '😀aaé', 'x😀y')", "😀x"],
    ["normalize-space(' a \t\n b\u00a0 c  ')", "a b\u00a0 c"],
    ["concat(substring-before('a/b/c', '/'), substring-after('a/b/c', '/'), substring-after('a', ''))", "ab/ca"],
    ["concat(name(//n:c), local-name(//n:c), namespace-uri(//n:c), name(//processing-instruction()))", "n:ccurn:np"],
    ["count(/r/node()) + count(/r/namespace::*)", 7],
    ["count(/r/@* | /r/node())", 7],
    ["sum(//@v)", 8],
    ["string(/r/a)", "xyz"],
    ["boolean(//b[lang('EN')]) and not(//b[lang('e')])", true],
    ["//nope = false()", true],
    ["//nope != ''", false],
    ["//b != //b", true],
    ["'1' < '10' and true() > false() and 2 = '2.0' and 'x' = true()", true],
    ["3 > 2 > 1", false],
  ])("%s", (expression, expected) => {
    expect(evaluate(expression)).toBe(expected);
  });

  it.each([
    [2, "b2"],
    ["2", "b1 b2 b3"],
    [false, ""],
  ])("takes [$p] for a position only if it is a number: %o", (p, ids) => {
    expect(
      evaluate("(//b)[$p]/@id", { p })
        .map(({ text }) => text)
        .join(" "),
    ).toBe(ids);
  });
});

describe("mistakes", () => {
  it.each([
    ["a[1", /Expected "\]" but found the end/, 4],
    ["a == 1", /single "="/, 4],
    ["a && b", /Write "and"/, 3],
    ["@a = \u2018x\u2019", /curly quotes/, 6],
    ["'open", /no closing quote/, 1],
    ["q:a", /prefix "q" is not declared/, 1],
    ["folowing::a", /Did you mean "following"/, 1],
    ["1 + containz('a', 'b')", /Did you mean "contains"/, 5],
    ["upper-case('a')", /XSLT 2.0/, 1],
    ["substring('a')", /takes 2 to 3 arguments, but is given 1/, 1],
    ["count('a')", /Expected a node-set/, 1],
    [`${"(".repeat(5000)}1`, /nests more than/, 1],
  ])("%# is explained", async (expression, message, column) => {
    const error = await failureOf(() => evaluate(expression));
    expect(error.message).toMatch(message);
    expect(error.column).toBe(column);
  });

  it("never gives another exception for a damaged expression", () => {
    const whole = [
      "//a[@v = current()/@v][last()]/b | id('b1')/..",
      "concat(substring(., 1, -2), sum(//@v) div 3)",
      "count(ancestor::n:*[1]) >= 2 or $x",
    ];
    const damage = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(..."()[]/@:*.,|'\"$=<-1 a\\`\u2028", "", "::", "${"));
    let refused = 0;
    fc.assert(
      fc.property(fc.constantFrom(...whole), fc.array(damage, { minLength: 1, maxLength: 3 }), (source, edits) => {
        const damaged = edits.reduce(
          (text, [at, cut, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut),
          source,
        );
        try {
          evaluate(damaged, { x: 1 });
        } catch (error) {
          expect(error).toBeInstanceOf(XmlTransformError);
          refused++;
        }
      }),
      { seed: 1, numRuns: 2000 },
    );
    expect(refused).toBeGreaterThan(500);
  });
});
