import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { differences, inLayout, openBrowser, rendered, resultOf, stylesWithin } from "../e2e/support/alone.mjs";

const browser = await openBrowser();
const root = mkdtempSync(join(tmpdir(), "isolated-"));
mkdirSync(join(root, "public"));
afterAll(async () => {
  await browser.close();
  rmSync(root, { recursive: true });
});

const LAYOUT = "html, body, main, nav, nav *, main ~ *, main ~ * *";
const LAYOUT_HEAD =
  "<style>@layer two, one; @layer one { nav { color: teal } } @layer two { nav { color: tan } }</style>";
const layoutAlone = await stylesWithin(await browser.show(inLayout("", LAYOUT_HEAD)), LAYOUT);

async function expectAsAlone(html, files = {}, props = {}) {
  for (const [name, css] of Object.entries(files)) writeFileSync(join(root, "public", name), css);
  const alone = await stylesWithin(await browser.show(`<!doctype html>${html}`, files), "body *");
  const markup = await rendered({ ...resultOf(html), isolate: "styles", root, ...props });
  const page = await browser.show(inLayout(markup, LAYOUT_HEAD), files);
  expect(differences(await stylesWithin(page, "[data-xml-transform] *"), alone)).toEqual([]);
  expect(differences(await stylesWithin(page, LAYOUT), layoutAlone)).toEqual([]);
}

const pick = (list) => fc.constantFrom(...list.split(" "));
const maybe = (arbitrary) => fc.oneof(fc.constant(""), arbitrary);
const joined = (arbitrary, maxLength, separator = "") =>
  fc.array(arbitrary, { minLength: 1, maxLength }).map((parts) => parts.join(separator));
const text = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));

const simple = pick(
  ".a .b .c #i #j [lang] [data-k] :root :first-child :last-child :only-child :nth-child(odd) :nth-child(2) :first-of-type :lang(de)",
);
const type = pick("html body body div p p span *");
const plain = fc.oneof(type, simple, text`${type}${simple}`);
const combinator = fc.constantFrom(" ", " ", ">", " > ", "+", " ~ ");
const chain = (step) =>
  fc.oneof(step, text`${step}${combinator}${step}`, text`${step}${combinator}${plain}${combinator}${step}`);
const compound = fc.oneof(
  { weight: 4, arbitrary: plain },
  text`${maybe(type)}:${pick("is where not")}(${joined(chain(plain), 2, ",")})`,
);
const selectors = joined(chain(compound), 2, ",");
const nestedSelector = fc.oneof(
  selectors,
  text`&${simple}`,
  text`&${combinator}${compound}`,
  text`${compound} &`,
  pick("&+& :not(&) &::before"),
);
const declaration = text`${fc.constantFrom(
  ...["red", "green", "blue", "var(--v, olive)"].map((colour) => `color:${colour}`),
  ...["87.5%", "1.5em", "2rem", "12px"].map((size) => `font-size:${size}`),
  ...["box-sizing:border-box", "box-sizing:inherit", "padding-left:1rem", "padding-left:inherit", "text-indent:2em"],
  ...["--v:navy", "--v:gray", 'content:"<"', "font:bold 125%/1.5 serif"],
)}${fc.constantFrom("", "", "", "!important")};`;
const condition = fc.constantFrom(
  ...["@media (width <= 9999px)", "@media (1px<width)", "@media print", "@supports (top:0)"],
  ...["@layer one", "@layer two", "@layer one.two", "@layer"],
);
const declarations = joined(declaration, 3);
const inner = fc.oneof(text`${nestedSelector}{${declarations}}`, text`${condition}{${declarations}}`);
const styleRule = fc.oneof(
  { weight: 3, arbitrary: text`${selectors}{${declarations}}` },
  text`${selectors}{${maybe(declarations)}${inner}${maybe(declarations)}}`,
);
const rule = fc.oneof(
  { weight: 4, arbitrary: styleRule },
  { weight: 2, arbitrary: text`${condition}{${styleRule}}` },
  text`@scope (${chain(plain)})${maybe(text` to (${plain})`)}{${maybe(declarations)}${fc.oneof(selectors, pick(":scope :scope>p"))}{${declarations}}}`,
);
const attributes = (id) =>
  text`${maybe(pick("a b c").map((name) => ` class="${name}"`))}${maybe(fc.constantFrom(id, ' lang="de"', ' data-k=""'))}`;
const leaf = text`<p${attributes("")}>t<span${attributes(' style="padding-left:2rem"')}>s</span></p>`;
const block = fc.oneof(leaf, text`<div${attributes("")}>${joined(leaf, 2)}</div>`);
const opening = maybe(
  text`${maybe(fc.constant("@layer one,two;"))}@import "i.css" ${fc.constantFrom("", "layer(two)", "layer", "print")};`,
);
const pages = text`<html${attributes(' id="i"')}><head><title>T</title><style>${opening}${joined(rule, 6)}</style></head><body${attributes(' id="j"')}>${joined(block, 3)}</body></html>`;

test("generated pages have the styles that they have alone, and leave the layout's as they were", {
  timeout: 900_000,
}, async () => {
  const property = fc.asyncProperty(pages, rule, (html, imported) => expectAsAlone(html, { "i.css": imported }));
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 150),
    endOnFailure: true,
  });
});

const pageWith = (css, body = '<div class="a"><p>t</p><p>u</p></div>') =>
  `<html><head><style>${css}</style></head><body>${body}</body></html>`;

test.each([
  "html{font-size:62.5%} body{font-size:1.6em} p{padding:1rem}",
  "html{box-sizing:border-box} *,*::before{box-sizing:inherit}",
  "html,body{font-size:1.25rem}",
  "*{font-size:90%} :root{--gap:2rem} p{padding:var(--gap)}",
  "html{line-height:2rem;font:20px/1.5rem serif} body{font-size:1rem}",
  "html>body>div{color:green} html>div,div div,body>p,head~body>p{color:red}",
  "p{&+&{color:red}} div p+p{color:green} body>:last-child{text-indent:1px}",
  "@layer b,a; @layer a{p{color:green!important;top:0}} @layer b{p{color:blue!important}} p{color:red}",
  "@scope (.a) to (:last-child){p{color:green}} p{color:red}",
  "p,:unknown{color:red} :is(:unknown,p){text-indent:1px} >p{color:red}",
  "@function --twice(--x){result:calc(2*var(--x))} p{padding:--twice(3px)}",
  "@scope (nav){color:red} @scope (body){color:green} @scope{color:blue}",
  "body{& ~ div, :not(&) p{color:red}}",
  "@namespace url(http://www.w3.org/1999/xhtml); *|body>div{color:green}",
  '@property --l{syntax:"<length>";inherits:true;initial-value:3px} p{padding:var(--l)}',
  ".a{container-type:inline-size} @container (width<9999px){p{color:green}}",
])("%s acts as it does alone", async (css) => {
  for (const sanitize of [false, true]) await expectAsAlone(pageWith(css), {}, { sanitize });
});

test.each([
  "<svg><title><style>nav{color:red}</style></title></svg>",
  "<svg><style>nav{color:red}<g></g>p{color:red}</style></svg>",
  "<svg><![CDATA[<!--]]><style>nav{color:red}</style></svg>-->",
  '<noscript><p title="</noscript><style>nav{color:red}</style>">',
  "<style>p{--a:×url(/*)}i{--b:'*/);}nav{color:red}'}</style>",
  "<select><style>nav{color:red}</style></select>",
  '<link rel="stylesheet" type="text/css;\na" href="/n.css">',
  '<link rel="stylesheet" href="/n.css">',
])("no rule of %s reaches the layout", async (html) => {
  const files = { "n.css": "nav{color:red}" };
  writeFileSync(join(root, "public/n.css"), files["n.css"]);
  const page = await browser.show(
    inLayout(await rendered({ ...resultOf(html), isolate: "styles", root }), LAYOUT_HEAD),
    files,
  );
  expect(differences(await stylesWithin(page, LAYOUT), layoutAlone)).toEqual([]);
});

test("where a policy refuses inline sheets and gives no nonce, only a trusted result's own links act", async () => {
  const files = { "p.css": "b{color:green}" };
  writeFileSync(join(root, "public/p.css"), files["p.css"]);
  for (const [sanitize, colour] of [
    [false, "rgb(0, 128, 0)"],
    [true, "rgb(0, 0, 0)"],
  ]) {
    const markup = await rendered({
      ...resultOf('<link rel="stylesheet" href="/p.css"><b>b</b>'),
      isolate: "styles",
      root,
      sanitize,
    });
    const page = await browser.show(inLayout(markup), files, { "content-security-policy": "style-src 'self'" });
    expect(await page.locator("b").evaluate((element) => getComputedStyle(element).color)).toBe(colour);
  }
});
