import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { FrameLocator, Locator, Page } from "@playwright/test";
import { CHECKOUT, createApp, edit } from "./support/apps";
import { nextServer } from "./support/processes.mjs";
import { expect, open, test } from "./support/test";

const DOCBOOK_XSL = process.env.DOCBOOK_XSL ?? "/usr/share/xml/docbook/stylesheet/docbook-xsl";
const FILES = join(CHECKOUT, "e2e/apps/preview");
const SHELF = "?document=xml/books.xml&stylesheet=xsl/shelf.xsl";

let server: Awaited<ReturnType<typeof nextServer>>;
let folder: string;
/** Makes a script the editor, which notes its arguments. */
let editorEnv: Record<string, string>;

const pane = (page: Page, name: string): Locator => page.getByRole("region", { name, exact: true });
const shown = (page: Page): FrameLocator => page.frameLocator("iframe[title='Rendered page']");
const current = (page: Page, name: string): Locator => pane(page, name).locator(".xp-current");
const opened = (): string => readFileSync(join(folder, "opened.txt"), "utf8");

async function preview(page: Page, query: string = SHELF): Promise<void> {
  await open(page, `${server.url}/preview${query}`, ".xp-controls");
}

function restore(file: string): void {
  cpSync(join(FILES, file), join(folder, file));
}

test.use({ viewport: { width: 1440, height: 860 } });

test.beforeAll(async () => {
  folder = createApp("bare");
  for (const name of ["app", "xml", "xsl"]) rmSync(join(folder, name), { recursive: true });
  cpSync(FILES, folder, { recursive: true });
  // Both launchers pass a line only to an editor whose name they know.
  const editor = join(folder, "code");
  writeFileSync(editor, `#!/bin/sh\necho "$@" >> "${folder}/opened.txt"\n`, { mode: 0o755 });
  writeFileSync(join(folder, "opened.txt"), "");
  editorEnv = { REACT_EDITOR: editor, LAUNCH_EDITOR: editor };
  server = await nextServer(folder, ["dev", "--turbopack"], { DOCBOOK_XSL, ...editorEnv });
});
test.afterAll(() => server?.stop());

test("opens with a page's pair, prefers a document's instruction, and keeps what was chosen", async ({ page }) => {
  await preview(page, "");
  await expect(shown(page).locator("h1")).toHaveText("Shelf");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("combobox", { name: "Document" })).toBeFocused();
  await page.keyboard.press("ArrowDown");
  await expect(shown(page).locator("h1")).toHaveText("Count: 1");

  await preview(page, `${SHELF}&param.heading=Mine`);
  await page.getByRole("combobox", { name: "Document" }).selectOption("xml/loans.xml");
  await expect(shown(page).locator("th")).toHaveText(["Moby-Dick"]);
  await expect(shown(page).locator("h1")).toHaveText("Mine");

  await preview(page, "?document=xml/books.xml&stylesheet=xsl/<b>gone.xsl");
  await expect(page.locator("[data-xml-transform-error]")).toContainText("no stylesheet xsl/<b>gone.xsl");
});

test("pointing shows both lines and the chain, and a link opens the editor", async ({ page }) => {
  await preview(page);
  await shown(page).getByText("1815").hover();
  await expect(current(page, "XSLT")).toHaveAttribute("data-line", "5");
  await expect(current(page, "XSLT").locator("mark")).toHaveText(["<", "td", ">"]);
  await expect(current(page, "XML")).toContainText("Emma");
  await expect(pane(page, "Templates").getByRole("button")).toHaveText([/"book" rows.xsl:5/, /"\/" shelf.xsl:10/]);

  await pane(page, "Source").getByText("Middlemarch").click();
  await expect(current(page, "XSLT").locator("mark").nth(1)).toHaveText("xsl:value-of");
  await expect(current(page, "XML")).toContainText("Middlemarch");
  await expect(shown(page).locator("[data-xml-transform-chosen]")).toHaveText("Middlemarch");
  await page.getByLabel("XPath expression").fill("../book[@year > current()/@year]/title");
  await expect(pane(page, "XPath").getByRole("listitem")).toHaveText(['title <img src="x"> Dracula']);
  await expect(page.locator(".xp img")).toHaveCount(0);

  await page.getByRole("link", { name: "Open xsl/rows.xsl:4 in the editor" }).click();
  await expect.poll(opened).toContain("xsl/rows.xsl:4:11");
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(pane(page, "Source")).toHaveCSS("background-color", colorScheme === "dark" ? /19, 21, 24/ : /255/);
    await page.screenshot({ path: test.info().outputPath(`${colorScheme}.png`) });
  }
  await page.setViewportSize({ width: 400, height: 2500 });
  expect(await page.locator(".xp").evaluate((root) => root.scrollWidth)).toBe(400);
  await page.screenshot({ path: test.info().outputPath("narrow.png") });
});

test("the keyboard walks the result, marks what a line wrote, and reads the profile", async ({ page }) => {
  await preview(page);
  await page.getByLabel("Find in Source").fill("<table");
  await page.keyboard.press("Enter");
  await expect(current(page, "XSLT")).toContainText("<table>");
  await page.keyboard.press("Tab");
  for (const [key, line] of [
    ["ArrowRight", "<tr>"],
    ["ArrowDown", "<th>"],
    ["ArrowLeft", "<tr>"],
  ]) {
    await page.keyboard.press(key);
    await expect(current(page, "XSLT")).toContainText(line);
  }

  await page.getByRole("group", { name: "Lines of xsl/rows.xsl" }).focus();
  for (const key of ["ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  await expect(page.getByLabel("Written")).toHaveText("Line 5 wrote 3 places.");
  await expect(shown(page).locator("[data-xml-transform-written]")).toHaveText(["1897", "1815", "1871"]);
  await expect(pane(page, "Source").locator("mark", { hasText: /\d/ })).toHaveText(["1897", "1815", "1871"]);
  await page.keyboard.press("Enter");
  await expect(current(page, "XML")).toContainText("Dracula");
  await pane(page, "XSLT").locator("[data-line='3']").click();
  await expect(shown(page).locator("tr[data-xml-transform-written]")).toHaveCount(3);

  await page.getByRole("radio", { name: "both" }).press("ArrowLeft");
  await expect(page).toHaveURL(/view=profile/);
  await page.getByRole("button", { name: "Calls" }).press("Enter");
  const rows = pane(page, "Profile").locator("tbody tr");
  await expect(rows).toHaveText([/"book"rows.xsl:23/, /"\/"shelf.xsl:51/]);
  await page.screenshot({ path: test.info().outputPath("profile.png") });
  await page.getByRole("radio", { name: "ran (2)" }).press("ArrowRight");
  await expect(rows).toHaveText([/magazine/]);
  await rows.getByRole("button").press("Enter");
  await expect(current(page, "XSLT")).toContainText('match="magazine"');
});

test("takes a pipeline, and follows a part back through it", async ({ page }) => {
  await preview(page, "?document=xml/books.xml&stylesheet=xsl/late.xsl");
  await page.getByRole("button", { name: "Add a stage" }).click();
  await page.getByLabel("Stage 2", { exact: true }).selectOption("xsl/shelf.xsl");
  await expect(shown(page).locator("td")).toHaveText(["1897", "1871"]);
  await expect(page).toHaveURL(/stylesheet=xsl\/late.xsl&stylesheet=xsl\/shelf.xsl$/);
  await shown(page).getByText("1871").click();
  await expect(current(page, "XML")).toContainText("Middlemarch");
  await pane(page, "Templates").getByRole("button", { name: "late.xsl:4" }).click();
  await expect(current(page, "XSLT")).toContainText('<book year="{@year}">');
});

for (const [index, isolate] of ["none", "styles", "frame"].entries()) {
  test(`links, forms and saved CSS work in the page with isolate ${isolate}`, async ({ page }) => {
    const requests: string[] = [];
    page.on("request", (request) => requests.push(request.url()));
    await preview(page, `${SHELF}&isolate=${isolate}&param.heading=Mine`);
    const result = isolate === "frame" ? shown(page).frameLocator("iframe") : shown(page);
    await result.getByText("By year").click();
    await expect(result.locator("td")).toHaveText(["1815", "1871", "1897"]);
    await expect(page.getByRole("textbox", { name: "sort" })).toHaveValue("year");
    await expect(result.locator("h1")).toHaveText("Mine");
    await result.getByText("Rename").click();
    await expect(result.locator("h1")).toHaveText("Posted");
    expect(requests.filter((url) => url.includes("/rename"))).toEqual([]);
    await result.getByText("To the end").click();
    await expect(result.locator("#end")).toBeInViewport();
    await expect(page).toHaveURL(/document=xml\/books.xml&stylesheet=xsl\/shelf.xsl.*heading=Posted/);
    await expect(pane(page, "Messages").getByText("restyles the layout")).toHaveCount(isolate === "none" ? 1 : 0);

    const green = index + 1;
    writeFileSync(join(folder, "public/shelf.css"), `td { color: rgb(0, ${green}, 0) }`);
    await expect(result.locator("td").first()).toHaveCSS("color", `rgb(0, ${green}, 0)`);
  });
}

test("follows new files, the layout's CSS, and an error and its mending", async ({ page }) => {
  await preview(page);
  await shown(page).getByText("1815").click();
  edit(join(folder, "public/site.css"), "200", "201");
  await expect(shown(page).locator("h1")).toHaveCSS("color", "rgb(0, 0, 201)");
  writeFileSync(join(folder, "xml/new.xml"), "<books/>");
  await expect(page.getByRole("option", { name: "xml/new.xml" })).toHaveCount(1);

  edit(join(folder, "xsl/shelf.xsl"), "</table>", "</tabel>");
  await expect(page.locator("[data-xml-transform-error]")).toContainText("xsl/shelf.xsl:13");
  await expect(page.getByRole("group", { name: "Parameters" }).getByRole("textbox")).toHaveCount(2);
  restore("xsl/shelf.xsl");
  await expect(current(page, "XML")).toBeVisible();
  await expect(current(page, "XML")).toContainText("Emma");
});

test("sends and lays out only a little of DocBook and a document of 5 MB", async ({ page }) => {
  test.skip(!existsSync(DOCBOOK_XSL), "Install Debian's docbook-xsl, or set DOCBOOK_XSL.");
  const para = `<para>${"Some words of a long manual. ".repeat(30)}<emphasis>Mind this.</emphasis></para>\n`;
  const chapters = Array.from(
    { length: 56 },
    (_, index) => `<chapter id="c${index}"><title>Topic ${index}</title>\n${para.repeat(100)}</chapter>\n`,
  );
  writeFileSync(join(folder, "xml/manual.xml"), `<book>${chapters.join("")}</book>`);
  const rows = readFileSync(join(folder, "xsl/rows.xsl"), "utf8");
  const imported = `<xsl:import href="${DOCBOOK_XSL}/html/docbook.xsl"/>`;
  writeFileSync(join(folder, "xsl/manual.xsl"), rows.replace(/<xsl:template.*template>/s, imported));
  const sizes: Promise<number>[] = [];
  page.on("response", (response) => {
    if (!response.url().includes("/preview?")) return;
    // The browser drops the body of a request that the next one replaces.
    sizes.push(
      response.body().then(
        ({ length }) => length,
        () => 0,
      ),
    );
  });

  await preview(page, "?document=xml/manual.xml");
  await shown(page).getByRole("link", { name: "Topic 50" }).click();
  await expect(shown(page).getByRole("heading", { name: "Topic 50" })).toBeInViewport();
  await page.getByLabel("Find in Source").fill('<span class="emphasis');
  await page.keyboard.press("Enter");
  await expect(page.getByRole("link", { name: /inline\.xsl:\d+ in the editor/ })).toBeVisible();
  await expect(current(page, "XML")).toContainText("<emphasis>");
  await current(page, "XSLT").first().click();
  await expect(page.getByLabel("Written")).toContainText("5,600 places");
  expect(await page.locator(".xp *").count()).toBeLessThan(20_000);
  expect(await shown(page).locator("p").count()).toBeLessThan(600);
  expect(Math.max(...(await Promise.all(sizes)))).toBeLessThan(1_000_000);
});

test("the command has the same inspector", async ({ page }) => {
  const command = join(folder, "node_modules/next-xml-transform/dist/bin/xml-transform.js");
  const args = [command, "preview", "xml/books.xml", "xsl/late.xsl", "xsl/shelf.xsl", "--port", "0"];
  const child = spawn(process.execPath, args, { cwd: folder, env: { ...process.env, ...editorEnv } });
  try {
    const [printed] = await once(child.stdout, "data");
    await page.goto(String(printed).match(/Inspector at (\S+)/)?.[1] as string);
    await shown(page).getByText("By year").click();
    await expect(shown(page).locator("td")).toHaveText(["1871", "1897"]);
    await shown(page).getByText("1897").click();
    await expect(current(page, "XML")).toContainText("Dracula");
    await page.getByRole("link", { name: "Open xsl/rows.xsl:5 in the editor" }).click();
    await expect.poll(opened).toContain("xsl/rows.xsl:5:7");
    edit(join(folder, "xml/books.xml"), "1897", "1898");
    await expect(current(page, "XML")).toContainText("1898");
    await page.goto("about:blank");
  } finally {
    child.kill();
    restore("xml/books.xml");
  }
});
