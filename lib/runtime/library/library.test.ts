import { describe, expect, it } from "vitest";
import { evaluate } from "../../extensions/testing/evaluate.js";
import { failureOf } from "../../xml/testing/read.js";

/** Lines of `expression => result`. */
function table(text: string) {
  const rows = text.trim().split(/\n\s*/);
  it.each(rows.map((row) => row.split(/ => ?/)))("%s", async (expression, expected) => {
    expect(await evaluate(expression)).toBe(expected);
  });
}

describe("as XslCompiledTransform", () =>
  table(String.raw`
    ms:format-date('2026-03-01T23:05:09-05:00','d dd ddd dddd M MM MMM MMMM y yy yyy yyyy yyyyy gg HH') => 2 02 Mon Monday 3 03 Mar March 26 26 2026 2026 02026 A.D. 04
    ms:format-time('2026-03-01T14:05:09.1234+02:00','h hh H HH m mm s ss t tt fff FFFFF zzz K') => 12 12 12 12 5 05 9 09 P PM 123 1234 +00:00 Z
    ms:format-date('2026-03-01',"dddd, d 'de' MMMM \d",'es-ES') => domingo, 1 de marzo d
    ms:format-date('2026-03-01','d MMMM dd/MM','ru-RU') => 1 марта 01.03
    ms:format-date('2026-03-01','MMMM|MMM|ddd','de-DE') => März|Mär|So
    ms:format-date('2026-03-01','d MMMM ddd','ja-JP') => 1 3月 日
    ms:format-date('2026-03-01','D') => Sunday, March 1, 2026
    ms:format-date('2026-03-01T14:05:09','G','en-GB') => 01/03/2026 14:05:09
    ms:format-date('2026-03-01','%d') => 1
    ms:format-date('--03-04','yyyy-MM-dd') => 1904-03-04
    ms:format-date('2026-02-30','yyyy') =>
    ms:format-date('2026-03-01T14:05','yyyy') =>
    ms:utc('2026-03-01T23:05:09.12345-05:00') => 2026-03-02T04:05:09.123
    ms:utc('2026-03-01+02:00') => 2026-02-28T00:00:00.000
    ms:utc('2026-03') => 2026-03---T00:00:00.000
    ms:utc('14:05:09+02:00') => ----------T12:05:09.000
    ms:utc('---04') => --------04T00:00:00.000
    ms:utc('x') =>
    ms:string-compare('a','A') => -1
    ms:string-compare('a','A','en-US','u') => 1
    ms:string-compare('a','A','en-US','i') => 0
    ms:string-compare('ä','z','sv-SE') => 1
    ms:number(' +1.5E-1 ') => 0.15
    ms:number('-INF') => -Infinity
    ms:number('0x10') => NaN
    ms:number(true()) => 1
    ms:number(//n) => 3
    ms:local-name('p:a') => a
    ms:local-name('a:b:c') =>
    ms:namespace-uri('ms:a') =>
    count(//n/text()[ms:namespace-uri('p:a') = 'urn:p']) => 3
  `));

describe("as Windows, where a date has no time and a lone d is the day", () =>
  table(`
    ms:format-date('2026-03-01T14:05:09') => 3/1/2026
    ms:format-date('2026-03-01','','de-DE') => 01.03.2026
    ms:format-time('2026-03-01T14:05:09') => 2:05:09 PM
    ms:format-date('2026-03-01','d') => 1
  `));

describe("as xsltproc", () =>
  table(`
    date:add('2026-01-31','P1M') => 2026-02-28
    date:add('2026','P1M') => 2026-02
    date:add('2026-01-31T10:00:00+02:00','-P1DT0.5S') => 2026-01-30T09:59:59.5+02:00
    date:add('0001-01-01','-P1D') => -0001-12-31
    date:add-duration('P1Y','P13M') => P2Y1M
    date:add-duration('P1M','-P1D') =>
    date:add-duration('P1D','-P1D') => P0D
    date:difference('2026-01-01','2027-03-05') => P428D
    date:difference('2026-01','2027-03-05') => P1Y2M
    date:difference('2026-01-01T00:00:00Z','2026-01-01T00:00:00+02:00') => -PT2H
    date:difference('2026-01-01T10:00:00','2026-01-03') => P2D
    date:duration(90061.5) => P1DT1H1M1.5S
    date:duration('x') =>
    date:seconds('P1M') => NaN
    date:seconds('-P1DT1S') => -86401
    date:seconds('1970-01-01T00:00:00+01:00') => -3600
    date:sum(//d) => P2DT12H
    date:date('2026-03-01T14:05:09+02:00') => 2026-03-01+02:00
    date:time('2026-03-01T14:05:09.50Z') => 14:05:09.5Z
    date:time('2026-03-01') =>
    date:year('-0044-03-15') => -44
    date:leap-year('2024') => true
    date:leap-year('x') => NaN
    date:month-name('--03--') => March
    date:week-in-year('2027-01-01') => 53
    date:week-in-month('2026-03-02') => 2
    date:day-in-year('2024-12-31') => 366
    date:day-name('-0044-03-15') => Friday
    date:second-in-minute('14:05:09.5') => 9.5
    str:padding(5,'a😀') => a😀a😀a
    str:align('abc','------','center') => -abc--
    str:align('abcdefgh','---','right') => abc
    str:concat(//n) => 313
    str:encode-uri("a b/é?#[]%41'~",true()) => a%20b%2F%C3%A9%3F%23%5B%5D%2541'~
    str:encode-uri('a b/é?#[]%@',false()) => a%20b/%C3%A9?%23[]%25@
    str:decode-uri('a%20%C3%A9+%zz') => a é+%zz
    str:decode-uri('%E9') =>
    concat(count(str:split('a, , b', ', ')), name(str:split('a b')), str:split('a b')[2]) => 2tokenb
    str:tokenize('2026-03-01T14', '-T')[4] => 14
    count(str:tokenize('a😀c','')) => 3
    str:replace('abab a',//s,//t) => 22 1
    str:replace('abc','','-') => a-b-c
    concat(math:min(//n), math:max(//n), count(math:highest(//n)), math:lowest(//n)) => 1321
    concat(math:max(//s), math:min(//none), count(math:lowest(//s))) => NaNNaN0
    math:constant('PI',5) => 3.141
    str:replace('abcd', str:tokenize('ab bcd'), //t) => a2
    str:replace('a😀b','','-') => a-😀-b
    str:replace('aaa','aa','b') => ba
    str:replace('a ab', //s, 'x') = 'x ' => true
    str:replace('a', 'a', '') = '' => true
    count(str:replace('ab', 'a', 'c')) => 1
    count(str:replace('a', 'a', '')) => 0
    count(str:replace('xay ab', //s, //t)) => 4
    name(str:replace('xay', //s, //t)[2]) => t
    str:replace('xay', 'a', /r/@id)[1] => xtopy
    math:power(10,-4) => 0.0001
    math:power(10,-5) => 0.00001
    math:power(-10,-5) => -0.00001
    math:power(10,23) = 100000000000000000000000 => true
    math:power(1.1,2) => 1.2100000000000002
    math:power(0,-2) => Infinity
    math:power(4,0.5) => 2
    math:power(2,10) + math:sqrt(9) + math:abs(-1) => 1028
    str:concat(set:distinct(//n)) => 31
    str:concat(set:difference(//n | //s, //n[2] | //t)) => 33aab
    str:concat(set:intersection(//n | //s, //s | //t)) => aab
    concat(set:has-same-node(//n, //n[2]), set:has-same-node(//n, //t)) => truefalse
    str:concat(set:trailing(//n | //t, //n[3])) => 12
    concat(count(set:leading(//n, //n[2])), count(set:leading(//n, //s)), count(set:leading(//n, //none))) => 103
  `));

describe("as EXSLT's text, where libxslt differs or has nothing", () =>
  table(String.raw`
    date:add('2026-01-31','PT1H') => 2026-01-31T01:00:00
    date:month-name('--03') => March
    date:format-date('2026-03-01T14:05:09.25+02:00', "EEE, d MMMM yy 'at' h:mm:ss.SSS a Z, 'o''clock' D") => Sun, 1 March 26 at 2:05:09.250 PM +0200, o'clock 60
    date:format-date('2026-03', 'yyyy/MM/dd EEE') => 2026/03/01 Sun
    date:format-date('2026', 'yyyy-MM-dd HH:mm D') => 2026-01-01 00:00 1
    date:format-date('--03', '[yyyy] MMMM d') => [] March 1
    date:format-date('---04', '[yyyy][MM] d HH') => [][] 4 00
    date:format-date('14:05:09', '[yyyy][MM][dd][E] HH') => [][][][] 14
    date:parse-date('Sun, 1 Mar 2026 14:05:09 EST', 'EEE, d MMM yyyy HH:mm:ss z') => 2026-03-01T14:05:09-05:00
    date:parse-date('20260301', 'yyyyMMdd') => 2026-03-01
    date:parse-date('12:30 am', 'h:mm a') => 00:30:00
    date:parse-date('30/02/2026', 'dd/MM/yyyy') =>
    date:date-time() = concat(substring(date:date(), 1, 10), 'T', date:time()) => true
    str:encode-uri('%41 é', false(), 'ISO-8859-1') => %41%20%E9
    count(str:split('aXbxc','x')) => 2
    concat(regexp:test('ABC','^a'), regexp:test('ABC','^a','gi'), regexp:test('ABC','^a','gi')) => falsetruetrue
    str:concat(regexp:match('to 12:30', '(\d+):(\d+)(x)?')[position() > 1]) => 1230
    count(regexp:match('a1b22', '\d+', 'g')) => 2
    regexp:replace('a-b a-b', '(\w)-(\w)', '', '$2$$$1$3') => b$a$3 a-b
    regexp:replace('abc', 'x*', 'g', '-') => -a-b-c-
  `));

it("takes the default language from the locale option", async () => {
  expect(await evaluate("ms:format-date('2026-03-01','MMMM')", { locale: "fr-FR" })).toBe("mars");
});

it.each([
  ["ms:format-date('2026','yyyy','zz-ZZ')", "runtime", '"zz-ZZ"'],
  ["ms:string-compare('a','b','','iu')", "runtime", '"iu"'],
  ["date:format-date('2026','Year')", "runtime", "single quotes"],
  ["regexp:test('a','(')", "runtime", "Unterminated group"],
  ["str:padding(1 div 0)", "limit", "maxOutputBytes"],
  ["string-length(str:replace(str:padding(999),' ',str:padding(999)))", "limit", "maxOutputBytes"],
  ["string-length(regexp:replace(str:padding(999),' ','g','$`'))", "limit", "maxOutputBytes"],
  ["count(str:tokenize(str:padding(9999),''))", "limit", "maxOutputBytes"],
])("refuses %s", async (expression, code, advice) => {
  const limits = { maxOutputBytes: 10_000 };
  const error = await failureOf(() => evaluate(expression, { limits }));
  expect([error.code, error.line]).toEqual([code, 2]);
  expect(error.reason).toContain(advice);
});

it.each(["^(a+)+$", "a*a*a*a*b"])("stops the runaway pattern %s, and names it", async (pattern) => {
  const expression = `regexp:test(concat(str:padding(9000, 'a'), '!'), '${pattern}')`;
  const error = await failureOf(() => evaluate(expression, { limits: { timeoutMs: 500 } }));
  expect(error.code).toBe("timeout");
  expect(error.reason).toContain(pattern);
});
