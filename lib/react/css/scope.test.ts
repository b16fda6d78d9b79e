import { expect, test } from "vitest";
import { Deadline } from "../../base/deadline.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { ROOT, SCOPE_ID } from "./page-elements.js";
import { scopeSheet } from "./scope.js";

// That the outcome means in a browser what the sheet did is tested in components/isolated-styles.slow.test.ts.
const PLAIN = { html: [], body: [], isSplit: false, ownsRem: false };
const sheetOf = (css, base = "", page = PLAIN, limits = DEFAULT_LIMITS) =>
  scopeSheet(css, base, page, { limits, deadline: new Deadline(limits) });
const scoped = (css, base?, page?) => sheetOf(css, base, page).css.replaceAll(ROOT, "@").replaceAll(SCOPE_ID, "id");

test.each([
  ["h1, td > a", "@ h1,@ td > a"],
  ["BODY.a", "div:where(@).a:is(@,@ *)"],
  [".wide p", ".wide:is(@,@ *) p"],
  ["body ~ footer", "div:where(@):is(@,@ *) ~ footer:where(@ *)"],
  ['a[title="x, body"]::before', '@ a[title="x, body"]::before'],
])("scopes the selector %s", (selector, expected) => {
  expect(scoped(`${selector}{a:b}`)).toBe(`${expected}{a:b}`);
});

test.each([
  ...["html", ":root", "*", "head", ".night p", "body > :first-child", "p:last-child", "body *"].map((it) => [
    it,
    true,
  ]),
  ...["body", "body.a p", ".a > *", "tr:nth-child(odd)", "ul > :first-child", "a:not(:hover)"].map((it) => [it, false]),
])("%s needs an element each for html and body: %s", (selector, expected) => {
  expect(sheetOf(`${selector}{a:b}`, "", { ...PLAIN, html: [".night"] }).traits.has("needsSplit")).toBe(expected);
});

test.each([
  ["an empty selector", "p,{a:b}", ""],
  ["a stray brace", "} p{a:b} i{a:b}", "@ i{a:b}"],
  ["a stray semicolon", "p{a:b}; b{a:b} i{a:b}", "@ p{a:b}@ i{a:b}"],
  ["an open block", "@media print{p{a:rgb(1", "@media print{@ p{a:rgb(1\n\n)}}"],
  ["an open string", 'p{a:"x\n;b:c}', '@ p{a:"x\n;b:c}'],
  ["an open comment", "p{a:b}/* i{a:b}", "@ p{a:b}"],
  ["comment marks of HTML", "<!-- p{a:b} -->", "@ p{a:b}"],
  ["old hacks", "p{*zoom:1;_top:0;color:red\\9}", "@ p{*zoom:1;_top:0;color:red\\9}"],
  ["rules for the document", "@page{margin:0}@charset 'x';@what{p{a:b}}", ""],
  [
    "text that needs no change",
    "@media (width<=1px){p{--a:'<'/*c*/url(d)}}",
    "@media (width<=1px){@ p{--a:'<'/*c*/url(d)}}",
  ],
  ["what a browser would take for a function", "p{a:×url(/*)}", "@ p{a:×/**/url(/*)}"],
  ["a font", "@font-face{font-family:A}", "@layer xml-transform{@font-face{font-family:A}}"],
  [
    "keyframes",
    "p{animation:spin 1s}@keyframes spin{to{a:b}}",
    "@ p{animation:spin-id 1s}@layer xml-transform{@keyframes spin{to{a:b}}}@keyframes spin-id{to{a:b}}",
  ],
])("handles %s", (_, css, expected) => {
  expect(scoped(css)).toBe(expected);
});

test("rebases URLs, but no other string", () => {
  expect(scoped(`@namespace x url(n);p{a:url(a.png) url('../b') image-set("c" 1x) "d" url(#e)}`, "/x/y/s.css")).toBe(
    '@namespace x url(n);@ p{a:url("/x/y/a.png") url("/x/b") image-set("/x/y/c" 1x) "d" url(#e)}',
  );
});

test("lists the imports that come before any rule", () => {
  expect(sheetOf('@import url(a);@import "b" layer(l) supports(top:0) print;p{}@import "c";').imports).toEqual([
    { href: "a", wrappers: [] },
    { href: "b", wrappers: ["@media print", "@supports (top:0)", `@layer l-${SCOPE_ID}`] },
  ]);
});

test("does its work once, and refuses endless nesting", () => {
  expect(sheetOf("p{a:b}")).toBe(sheetOf("p{a:b}"));
  expect(() => sheetOf("(".repeat(5000))).toThrow(/nests over/);
  expect(scoped("@media a{".repeat(200))).toHaveLength(2000);
});

test.each([
  ["a long name", `p{a:${"b".repeat(1e6)}}`, {}, "limit"],
  [
    "a long list with many nested rules",
    `${"p,".repeat(2e3)}p{${"a:b;i{}".repeat(2e3)}}`,
    { maxOutputBytes: 1e6 },
    "limit",
  ],
  ["more tokens than there is time for", "p{a:b}".repeat(1e6), { timeoutMs: 20 }, "timeout"],
])("refuses %s", (_, css, limits, code) => {
  expect(() => sheetOf(css, "", PLAIN, { ...DEFAULT_LIMITS, ...limits })).toThrow(expect.objectContaining({ code }));
});
