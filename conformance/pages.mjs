// Shows each HTML result of a folder of cases alone and under isolate="styles", and lists the styles that differ.
// Usage: node conformance/pages.mjs FOLDER [SCREENSHOTS]. FOLDER has a cases.json. SCREENSHOTS gets a picture of each mode.
import { mkdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { transform } from "../dist/lib/core/index.js";
import { differences, inLayout, openBrowser, rendered, resultOf, stylesWithin } from "../e2e/support/alone.mjs";

const [root, screenshots] = process.argv.slice(2).map((path) => resolve(path));
const LAYOUT = "html, body, main, body > nav, body > nav *, main ~ *, main ~ * *";
/** So large a page takes minutes, and repeats itself. */
const MOST_ELEMENTS = 400;

/** Otherwise the two would differ in width, and so in every margin that follows from it. */
const NO_MARGIN = "<style>@layer{body{margin:0}}</style>";

const browser = await openBrowser();
const layout = await stylesWithin(await browser.show(inLayout("", NO_MARGIN)), LAYOUT);
let [equal, count] = [0, 0];
for (const { id, xml, xsl, options } of JSON.parse(readFileSync(join(root, "cases.json"), "utf8"))) {
  const given = { root, documentSource: xml, transformSource: xsl, onMessage() {}, ...options };
  const { text = "" } = await transform(given).catch(() => ({}));
  if (!/<html/i.test(text.slice(0, 3000))) continue;
  // The layout is in standards mode, and linked sheets and scripts of other hosts cannot be had.
  const html = text.replace(/^[\s\S]*?(?=<html)/i, "");
  const alone = await stylesWithin(await browser.show(`<!doctype html>${NO_MARGIN}${html}`), "body *", MOST_ELEMENTS);
  const page = await browser.show(inLayout(await rendered({ ...resultOf(html), isolate: "styles" }), NO_MARGIN));
  await page.waitForTimeout(200);
  const found = differences(await stylesWithin(page, "[data-xml-transform] *", MOST_ELEMENTS), alone);
  found.push(...differences(await stylesWithin(page, LAYOUT), layout).map((line) => `layout: ${line}`));
  count++;
  if (found.length === 0) equal++;
  else console.log([id, ...found.slice(0, 5)].join("\n  "));
  if (screenshots === undefined) continue;
  mkdirSync(screenshots, { recursive: true });
  for (const mode of ["alone", "default", "styles", "frame"]) {
    const isolate = mode === "default" ? undefined : mode;
    await browser.show(mode === "alone" ? text : inLayout(await rendered({ ...given, isolate })));
    await page.waitForTimeout(300);
    await page.screenshot({ path: join(screenshots, `${id}-${mode}.png`) });
  }
}
await browser.close();
console.log(`${equal} of ${count} pages have the styles that they have alone`);
