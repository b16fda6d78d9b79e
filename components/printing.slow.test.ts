import { execFileSync } from "node:child_process";
import { afterAll, expect, test } from "vitest";
import { inLayout, openBrowser, rendered, resultOf } from "../e2e/support/alone.mjs";

const browser = await openBrowser();
await browser.page.setViewportSize({ width: 1600, height: 900 });
afterAll(() => browser.close());

const PARAGRAPHS = Array.from({ length: 70 }, (_, index) => `Item${index + 1}.`);
const FILES = {
  "print.css":
    ":root{--on:block} @media print{.screen{display:none} .paper{display:var(--on)} .total{break-before:page}}",
  "logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="99" height="30"><text y="20">Logo</text></svg>',
};
const INVOICE = `<html><head><style>html,body{height:100%;overflow:auto} .paper{display:none} nav{display:none}</style>
  <link rel="stylesheet" href="/print.css"></head><body><img src="/logo.svg"><p class="screen">OnScreen</p><p class="paper">OnPaper</p>
  ${PARAGRAPHS.map((name) => `<p>${name} ${"Some words of a long paragraph. ".repeat(14)}</p>`).join("")}
  <p class="total">Total</p><script>document.write("<p>Written</p>")</script></body></html>`;

/** The text of each sheet of paper, as poppler reads it. */
async function print(page) {
  const input = await page.pdf({ format: "A4" });
  return execFileSync("pdftotext", ["-", "-"], { input, encoding: "utf8" }).split("\f");
}

async function show(html, props) {
  const page = await browser.show(inLayout(await rendered({ ...resultOf(html), isolate: "frame", ...props })), FILES);
  await page.waitForLoadState("networkidle");
  return page;
}

test.each([
  [{}, true],
  [{ sanitize: true }, false],
  [{ frameProps: { height: 300 } }, true],
  [{ frameProps: { sandbox: "" } }, false],
  [{ frameProps: { sandbox: "", height: 300 } }, false],
  [{ frameProps: { sandbox: "allow-same-origin" } }, false],
  [{ frameProps: { sandbox: "allow-scripts" } }, true],
])("a frame with %j prints whole, by its print CSS", async (props, runsScripts) => {
  const page = await show(INVOICE, props);
  const before = await page.locator("main").boundingBox();
  const sheets = await print(page);
  expect(sheets.join("").match(/Above|Logo|On[A-Z]\w+|Item\d+\.|Total|Written|Below/g)).toEqual(
    ["Above", "Logo", "OnPaper", ...PARAGRAPHS, "Total", runsScripts && "Written", "Below"].filter(Boolean),
  );
  expect(sheets.at(-2).trim()).toMatch(/^Total/);
  expect(await page.locator("main").boundingBox()).toEqual(before);
});

test("a frame that cannot be copied yet says that it may be cut", async () => {
  const html = "<p>Text</p><script>window.parent = { postMessage() {} }</script>";
  const page = await show(html, { frameProps: { sandbox: "allow-scripts" } });
  expect((await print(page)).join("")).toContain("may be cut");
});

test.each(["", "allow-scripts"])("what sandbox=%j holds back does not run while it is printed", async (sandbox) => {
  const html = `<p>Text</p><img src="/none" onerror="top.ran = 1"><script>top.ran = 2</script><svg onload="top.ran = 3"></svg>
    <iframe srcdoc="<script>top.ran = 4</script>"></iframe><details open ontoggle="top.ran = 5"></details>
    <form><input name="attributes"><input name="childNodes"></form><meta http-equiv="refresh" content="9;/elsewhere">`;
  const page = await show(html, { frameProps: { sandbox } });
  expect((await print(page)).join("")).toContain("Text");
  await page.waitForTimeout(200);
  expect(await page.evaluate("window.ran")).toBeUndefined();
});
