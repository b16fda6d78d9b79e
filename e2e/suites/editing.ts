import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { edit } from "../support/apps";
import { expect, open, test } from "../support/test";

/** Saving files under `next dev`. Each test puts back what it changed. */
export function testEditing(url: () => string, folder: () => string, { onlyRefresh = false } = {}): void {
  const originals = new Map<string, string>();

  function save(file: string, from: string, to: string): void {
    const path = join(folder(), file);
    if (!originals.has(path)) originals.set(path, readFileSync(path, "utf8"));
    edit(path, from, to);
  }

  test.afterEach(async ({ request }) => {
    if (originals.size === 0) return;
    for (const [path, text] of originals) writeFileSync(path, text);
    originals.clear();
    await expect.poll(async () => (await request.get(`${url()}/editing`)).text()).toContain("Note: HELLO! (signed)");
  });

  test("each save updates the open page, and keeps client state", async ({ page }) => {
    await open(page, `${url()}/editing`, "main button");
    await page.getByRole("button", { name: "Count 0" }).click();
    for (const [file, from, to, expected] of [
      ["xml/note.xml", "Hello", "Edited", "Note: EDITED! (signed)"],
      ["xsl/note.xsl", "'Note'", "'Memo'", "Memo: EDITED! (signed)"],
      ["xsl/signature.xsl", "signed", "sealed", "Memo: EDITED! (sealed)"],
      ["xsl/note.xsl.ts", "toUpperCase", "toLowerCase", "Memo: edited! (sealed)"],
      ["lib/mark.ts", "!", "?", "Memo: edited? (sealed)"],
    ]) {
      const savedAt = performance.now();
      save(file, from, to);
      await page.waitForFunction((text) => document.querySelector("main > p")?.textContent === text, expected, {
        timeout: 60_000,
      });
      if (process.env.E2E_TIMES) console.log(`${file}: ${Math.round(performance.now() - savedAt)} ms`);
    }
    await expect(page.getByRole("button", { name: "Count 1" })).toBeVisible();
  });

  if (onlyRefresh) return;

  test("a broken or missing file shows the panel, and mending it recovers", async ({ page }) => {
    await open(page, `${url()}/editing`, "main button");
    await page.getByRole("button", { name: "Count 0" }).click();
    const panel = page.locator("[data-xml-transform-error]");
    save("xml/note.xml", "</note>", "</nose>");
    await expect(panel).toContainText("xml/note.xml:1:");
    await expect(panel.locator("pre")).toContainText("> 1 | <note>Hello</nose>");
    save("xml/note.xml", "</nose>", "</note>");
    await expect(panel).toHaveCount(0);
    const document = join(folder(), "xml/note.xml");
    renameSync(document, `${document}.moved`);
    await expect(panel).toContainText("not-found");
    renameSync(`${document}.moved`, document);
    await expect(page.locator("main > p")).toHaveText("Note: HELLO! (signed)");
    await expect(page.getByRole("button", { name: "Count 1" })).toBeVisible();
  });

  test("the preview follows the keyboard, the URL and each save", async ({ page }) => {
    await open(page, `${url()}/preview?document=xml/note.xml`, ".xp-controls");
    const rendered = page.frameLocator("iframe[title='Rendered page']").locator("p");
    await expect(rendered).toHaveText("Note: HELLO! (signed)");
    await expect(page.getByRole("region", { name: "Source" }).locator(".hljs-name").first()).toHaveText("p");
    await expect(page.getByRole("region", { name: "Messages" })).toContainText("Read Hello");
    await expect(page.getByLabel("Timings")).toContainText(/Transform[\d.]+ ms/);
    await page.getByLabel("Stylesheet").focus();
    await page.keyboard.press("Tab");
    await expect(page.getByLabel("prefix")).toBeFocused();
    await page.keyboard.type("Typed");
    await expect(rendered).toHaveText("Typed: HELLO! (signed)");
    await expect(page).toHaveURL(/document=xml\/note.xml&stylesheet=xsl\/note.xsl&param.prefix=Typed$/);
    await open(page, page.url(), ".xp-controls");
    await expect(page.getByLabel("prefix")).toHaveValue("Typed");
    await page.getByLabel("Stylesheet").selectOption("xsl/modern.xsl");
    await expect(rendered).toHaveText("olleH");
    save("xml/note.xml", "Hello", "Saved");
    await expect(rendered).toHaveText("devaS");
  });

  test("a broken include shows the panel at its line", async ({ page }) => {
    await open(page, `${url()}/editing`, "main button");
    save("xsl/signature.xsl", " (signed)", "<xsl:value-of/>");
    await expect(page.locator("[data-xml-transform-error]")).toContainText("xsl/signature.xsl:2:");
    save("xsl/signature.xsl", "<xsl:value-of/>", " (mended)");
    await expect(page.locator("main > p")).toHaveText("Note: HELLO! (mended)");
  });

  // Last, because once an import of note.xsl is compiled, breaking its include is a compile error instead.
  test("saving an include of an imported stylesheet updates the page", async ({ page }) => {
    await open(page, `${url()}/sources`);
    save("xsl/signature.xsl", "signed", "sealed");
    await expect(page.locator("#sources > p").nth(2)).toHaveText("Note: HELLO! (sealed)");
  });
}
