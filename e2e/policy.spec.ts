// The browser logs an error for all that a policy refuses, and any such error fails a test.
import { copyFileSync, cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { MODES } from "./apps/pages/app/cases.js";
import { BUILD_TIMEOUT_MS, CHECKOUT, createApp } from "./support/apps";
import { nextBuild, nextServer } from "./support/processes.mjs";
import { expect, open, test } from "./support/test";

const STEPS = ["head", "body:loaded", "written", "deferred", "module", "ready", "load", "onload"];

let server: Awaited<ReturnType<typeof nextServer>>;

test.beforeAll(async () => {
  test.setTimeout(BUILD_TIMEOUT_MS);
  const folder = createApp("bare");
  const pages = join(CHECKOUT, "e2e/apps/pages");
  rmSync(join(folder, "app"), { recursive: true });
  for (const name of ["public", "xml", "xsl"]) cpSync(join(pages, name), join(folder, name), { recursive: true });
  cpSync(join(CHECKOUT, "e2e/apps/policy"), folder, { recursive: true });
  copyFileSync(join(pages, "app/cases.js"), join(folder, "app/cases.js"));
  await nextBuild(folder);
  server = await nextServer(folder, ["start"]);
});
test.afterAll(() => server?.stop());

for (const mode of Object.keys(MODES)) {
  for (const arrival of ["a full load", "a Link"]) {
    test(`a page works under a strict policy after ${arrival}: ${mode}`, async ({ page }) => {
      await open(page, `${server.url}/strict/${arrival === "a Link" ? "plain" : mode}`, "footer");
      if (arrival === "a Link") await page.getByRole("link", { name: mode, exact: true }).click();
      const isFramed = mode !== "none" && mode !== "styles";
      const result = isFramed ? page.frameLocator("iframe") : page;
      await expect(result.locator("#heading")).toHaveCSS("color", "rgb(1, 2, 3)");
      await expect(result.locator("#room")).toHaveCSS("height", "1200px");
      const height = async (): Promise<number | undefined> => (await page.locator("main").boundingBox())?.height;
      await expect.poll(height).toBeGreaterThan(1200);
      if (mode === "closed" || mode === "readable") return;
      await expect.poll(() => result.locator("#room").evaluate(() => Reflect.get(window, "log"))).toEqual(STEPS);
      await result.getByText("Grow").click();
      await expect.poll(height).toBeGreaterThan(1500);
      await result.getByText("Toggle").click();
      await expect(result.locator("#room")).toHaveCSS("height", "1200px");
    });
  }
}

test("so do the attributes of a result that is no page", async ({ page }) => {
  await open(page, `${server.url}/strict/plain`, "footer");
  await expect(page.getByRole("button")).toHaveAttribute("style", "width: 77px;");
  await page.getByRole("button").click();
  await expect(page.getByRole("button")).toHaveText("Pressed");
});

test("a static page stays static, and its metadata starts from its own address", async ({ page }) => {
  const response = await page.goto(`${server.url}/static/page`);
  expect(response?.headers()["x-nextjs-cache"]).toBe("HIT");
  await expect(page.locator("link[rel=canonical]")).toHaveAttribute("href", "https://site.example/other?a=1");
  const image = page.locator("meta[property='og:image']");
  await expect(image).toHaveAttribute("content", "https://site.example/static/a.png");
  await expect(page.locator("link[title]")).toHaveCount(0);
});
