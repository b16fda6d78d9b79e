import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { transform } from "../../core/index.js";
import { failureOf } from "../../xml/testing/read.js";

const NAMESPACES = Object.entries({
  u: "urn:umbraco.library",
  d: "http://schemas.microsoft.com/WebParts/v2/DataView/runtime",
  common: "urn:Exslt.ExsltCommon",
  date: "urn:Exslt.ExsltDatesAndTimes",
  math: "urn:Exslt.ExsltMath",
  regex: "urn:Exslt.ExsltRegularExpressions",
  set: "urn:Exslt.ExsltSets",
  str: "urn:Exslt.ExsltStrings",
}).map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`);

async function evaluate(expression: string, options = {}) {
  const select = expression.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll("\n", "&#10;");
  const transformContent = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" ${NAMESPACES.join(" ")}>
    <xsl:output method="text"/><xsl:template match="/"><xsl:value-of select="${select}"/></xsl:template></xsl:stylesheet>`;
  const documentContent = '<r at="2024-03-09T14:05:00"><n>1</n><n>4</n><n>4</n><p>PT1H</p><p>PT2H</p></r>';
  return (await transform({ documentContent, transformContent, ...options })).text;
}

beforeAll(() => {
  vi.stubEnv("TZ", "UTC");
  vi.useFakeTimers({ now: Date.UTC(2024, 2, 10, 8), toFake: ["Date"] });
});
afterAll(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

it.each([
  ["u:FormatDateTime(r/@at, 'ddd d MMM yyyy, HH:mm')", "Sat 9 Mar 2024, 14:05"],
  ["u:FormatDateTime('soon', 'd')", ""],
  ["u:LongDate(r/@at)", "Saturday, March 9, 2024"],
  ["u:ShortDate(r/@at, true(), ' at ')", "3/9/2024 at 2:05:00 PM"],
  ["u:ShortTime(r/@at)", "2:05 PM"],
  ["u:ShortDateWithTimeAndGlobal(r/@at, 'de-DE')", "09.03.2024 14:05"],
  ["u:LongDateWithDayName(r/@at, '', false(), '', 'de-DE')", "Samstag, 9. März 2024"],
  [
    "concat(u:DateAdd('2024-01-31', 'M', 1), ' ', u:DateAdd(r/@at, 'min', -6))",
    "2024-02-29T00:00:00 2024-03-09T13:59:00",
  ],
  ["concat(u:DateDiff(u:CurrentDate(), r/@at, 'm'), ' ', u:DateDiff(r/@at, '2020-01-01', 'd'))", "1075 0"],
  ["concat(u:DateGreaterThanToday('2024-03-10T23:00'), u:DateGreaterThanOrEqualToday('2024-03-10'))", "falsetrue"],
  [
    "concat(u:DateGreaterThan(r/@at, r/@at), u:DateGreaterThanOrEqual(r/@at, r/@at), u:GetWeekDay(r/@at))",
    "falsetrueSaturday",
  ],
  ["u:TruncateString(u:StripHtml('<p>Hello <b>big</b> world</p> <'), 10, '...')", "Hello b..."],
  ["u:RemoveFirstParagraphTag('<P>a</p><p>b</p>')", "a</p><p>b"],
  ["u:ReplaceLineBreaks('a\nb')", "a<br/>\nb"],
  [
    "concat(u:Replace('a.b', '.', '$&'), u:LastIndexOf('abab', 'a'), u:UrlEncode('é &'), u:HtmlEncode('<'))",
    "a$&b2%c3%a9+%26&lt;",
  ],
  ["u:md5('abc')", "900150983cd24fb0d6963f7d28e17f72"],
  ["concat(name(u:Split('a,,b', ',')), count(u:Split('a,,b', ',')/value), u:Split('a,,b', ',')//value[3])", "values3b"],
  [
    "concat(str:uppercase('é'), str:lowercase('B'), str:padding(3, 'xy'), str:concat(r/n), str:replace('aa', 'a', 'b'))",
    "Ébxyx144bb",
  ],
  ["concat(count(str:split('a,,b', ',')), count(str:tokenize('a,;b', ',;')), str:tokenize('a  b')[2])", "23b"],
  [
    "concat(date:year(), date:monthname(r/@at), date:dayinweek(r/@at), date:weekinyear(r/@at), date:year('x'))",
    "2024March710NaN",
  ],
  [
    "concat(date:add(r/@at, 'P1DT1H'), ' ', date:difference('2024-01-01', '2024-01-02T06:00'))",
    "2024-03-10T15:05:00 P1DT6H",
  ],
  [
    "concat(date:formatdate(r/@at, 'MMM yy'), ' ', date:parsedate('1.2.2003', 'd.M.yyyy'))",
    "Mar 24 2003-02-01T00:00:00",
  ],
  [
    "concat(date:seconds('1970-01-02'), ' ', date:seconds('PT1M'), date:sum(r/p), date:avg(r/p), date:max(r/p))",
    "86400 60PT3HPT1H30MPT2H",
  ],
  ["concat(math:avg(r/n), math:max(r/n), count(math:highest(r/n)), math:power(2, 3))", "3428"],
  [
    "concat(count(set:distinct(r/n)), set:subset(r/n[1], r/n), set:hassamenode(r/n, r/p), common:objecttype(r))",
    "2truefalsenode-set",
  ],
  [
    "concat(regex:test('A', 'a', 'i'), regex:match('a1', '(\\w)(\\d)')[3], count(regex:match('1 2', '\\d', 'g')))",
    "true12",
  ],
  [
    "concat(regex:replace('a1b2', '(\\d)', 'GI', '[$1]'), regex:replace('aa', 'a', 'g', 'b'), regex:tokenize('a1b', '\\d')[2])",
    "a[1]b[2]bbb",
  ],
  ["concat(d:FormatDate(r/@at, 1033, 1), '|', d:FormatDate(r/@at, 1033, 5))", "3/9/2024|3/9/2024 2:05 PM"],
  ["d:FormatDate(r/@at, 1031, 15)", "Samstag, 9. März 2024 14:05:00"],
  ["concat(d:FormatDateTime(r/@at, 1036, 'd MMMM'), d:FormatDate('', 1033, 1))", "9 mars"],
  ["concat(d:IfNew(r/@at), d:IfNew('2024-01-01'), d:TodayIso())", "truefalse2024-03-10T08:00:00Z"],
  ["concat(d:Limit('abcdef', 3, '…'), d:AutoNewLine('<\nb'), d:Counter(), d:Counter())", "abc…&lt;<br>b12"],
  [
    "d:AutoHyperLink('See http://a.example/?b&c. <', true())",
    'See <a href="http://a.example/?b&amp;c">http://a.example/?b&amp;c</a>. &lt;',
  ],
  ["concat(d:NameChanged('a', 0), d:NameChanged('a', 0), d:NameChanged('a', 1), d:NameChanged('b', 0))", "aab"],
  [
    "concat(d:UrlDirName('/a/b.c.doc'), ' ', d:UrlBaseName('/a/b.c.doc'), ' ', d:GetFileExtension('b.doc'))",
    "/a/ b.c doc",
  ],
  [
    "concat(d:UrlEncode('a b/'), d:EnsureAllowedProtocol('javascript:f()'), d:EnsureAllowedProtocol('/a:b'))",
    "a%20b%2F/a:b",
  ],
  ["concat(function-available('u:Split'), function-available('u:NiceUrl'))", "truefalse"],
])("%s", async (expression, expected) => {
  expect(await evaluate(expression)).toBe(expected);
});

it("follows the locale, on either engine", async () => {
  for (const engine of ["xslt1", "xslt3"])
    expect(await evaluate("u:ShortDate('1.2.2003')", { locale: "de-DE", engine })).toBe("01.02.2003");
});

it("lets an extension object win, function by function", async () => {
  const extensions = { "urn:umbraco.library": { md5: () => "mine ", NiceUrl: (id: number) => `/${id} ` } };
  expect(await evaluate("concat(u:md5('a'), u:NiceUrl(1), u:StripHtml('<b>c'))", { extensions })).toBe("mine /1 c");
});

it.each([
  ["u:NiceUrl(1)", "no function NiceUrl()"],
  ["u:md5()", "takes 1 arguments"],
  ["u:GetWeekDay('soon')", "GetWeekDay() threw System.FormatException"],
  ["str:concat('a')", "takes a node-set"],
  ["str:padding(2000000000)", "maxOutputBytes"],
  [`regex:test('${"a".repeat(50)}!', '^(a+)+$')`, "timeoutMs"],
])("refuses %s", async (expression, reason) => {
  const error = await failureOf(() => evaluate(expression, { limits: { timeoutMs: 200 } }));
  expect(error.message).toContain(reason);
});
