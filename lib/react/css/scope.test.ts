import { expect, test } from "vitest";
import { scopeSheet } from "./scope.js";
import { ROOT, SCOPE_ID } from "./selectors.js";

const sheetOf = (css, base = "") => scopeSheet(css, base);
const scoped = (css, base?) => sheetOf(css, base).css.replaceAll(ROOT, "@").replaceAll(SCOPE_ID, "id");

test.each([
  ["h1, td > a", "@ h1,@ td > a"],
  ["html", "@"],
  [":root", "@"],
  ["BODY.a", "@:not(html).a"],
  ["html.a > body p", "@:not(html):not(html).a p"],
  ["html>/**/body p", "@:not(html):not(html) p"],
  [".js body::before", "@:not(html).js::before"],
  [":root[lang] p", "@:not(:root)[lang] p"],
  [".wide p", "@.wide p,@ .wide p"],
  ["*", "@,@ *"],
  ["* + *", "@ * + *"],
  ["* html p", "@ html p,@ * html p"],
  [":where(html, .body)", "@:where(@, .body),@ :where(@, .body)"],
  ['a[title="x, body"]', '@ a[title="x, body"]'],
])("scopes the selector %s", (selector, expected) => {
  expect(scoped(`${selector}{a:b}`)).toBe(`${expected}{a:b;}`);
});

test.each([
  ["a sibling of the body", "body ~ footer{a:b}", ""],
  ["an empty selector", "p,{a:b}", ""],
  ["a stray brace", "} p{a:b} i{a:b}", "@ i{a:b;}"],
  ["a stray semicolon", "p{a:b}; b{a:b} i{a:b}", "@ p{a:b;}@ i{a:b;}"],
  ["an open block", "@media print{p{a:rgb(1", "@media print{@ p{a:rgb(1\n\n);}}"],
  ["an open string", 'p{a:"x\n;b:c}', '@ p{a:"x\n;b:c;}'],
  ["an open comment", "p{a:b}/* i{a:b}", "@ p{a:b;}"],
  ["comment marks of HTML", "<!-- p{a:b} -->", "@ p{a:b;}"],
  ["old hacks", "p{*zoom:1;_top:0;color:red\\9}", "@ p{*zoom:1;_top:0;color:red\\9;}"],
  ["rules for the document", "@page{margin:0}@charset 'x';@what{p{a:b}}", ""],
  ["nesting", "body{& + p::after{a:b}}", "@:not(html){& + p:where(@,@ *)::after{a:b;}}"],
  ["an end tag", 'p{content:"</style>"}', '@ p{content:"\\3c /style>";}'],
  ["a font", "@font-face{font-family:A}", "@layer xml-transform{@font-face{font-family:A}}"],
  [
    "keyframes",
    "p{animation:spin 1s}@keyframes spin{to{a:b}}",
    "@ p{animation:spin-id 1s;}@layer xml-transform{@keyframes spin{to{a:b}}}@keyframes spin-id{to{a:b}}",
  ],
])("handles %s", (_, css, expected) => {
  expect(scoped(css)).toBe(expected);
});

test("rebases URLs, but no other string", () => {
  expect(scoped(`@namespace x url(n);p{a:url(a.png) url('../b') image-set("c" 1x) "d" url(#e)}`, "/x/y/s.css")).toBe(
    '@namespace x url("n");@ p{a:url("/x/y/a.png") url("/x/b") image-set("/x/y/c" 1x) "d" url("#e");}',
  );
});

test("lists the imports that come before any rule", () => {
  expect(sheetOf('@import url(a);@import "b" layer(l) supports(top:0) print;p{}@import "c";').imports).toEqual([
    { href: "a", wrappers: [] },
    { href: "b", wrappers: ["@media print", "@supports (top:0)", "@layer l"] },
  ]);
});

test("does its work once, and refuses endless nesting", () => {
  expect(sheetOf("p{a:b}")).toBe(sheetOf("p{a:b}"));
  expect(() => sheetOf("(".repeat(5000))).toThrow(/nests over/);
  expect(scoped("@media a{".repeat(200))).toHaveLength(2000);
});
