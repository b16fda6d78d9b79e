// e2e/old-site is an ASP.NET site. It is migrated into an empty folder, built once, and visited by its old URLs.
import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { BUILD_TIMEOUT_MS, CHECKOUT, createApp, newFolder } from "./support/apps";
import { nextBuild, nextServer, run } from "./support/processes.mjs";
import { expect, open, test } from "./support/test";

test.describe.configure({ mode: "serial" });

let app: string;
let report: string;
let server: Awaited<ReturnType<typeof nextServer>>;

test.beforeAll(async () => {
  test.setTimeout(BUILD_TIMEOUT_MS);
  const installed = join(createApp("bare"), "node_modules");
  const command = join(installed, "next-xml-transform/dist/bin/xml-transform.js");
  app = newFolder("migrated");
  report = await run(process.execPath, [command, "migrate", join(CHECKOUT, "e2e/old-site"), "--out", app], {});
  renameSync(installed, join(app, "node_modules"));
  const log = await nextBuild(app);
  expect(log).not.toMatch(/warning/i);
  server = await nextServer(app, ["start"]);
});

test.afterAll(() => server?.stop());

test("a page has its master, its controls, its title and its scripts", async ({ page }) => {
  await open(page, `${server.url}/DEFAULT.aspx`, "main");
  await expect(page).toHaveTitle("Home - Bird Club");
  await expect(page.locator('head meta[name="description"]')).toHaveAttribute("content", "Birds that we have seen");
  await expect(page.locator("nav")).toHaveCSS("color", "rgb(0, 80, 40)");
  await expect(page.locator("footer")).toContainText(`© ${new Date().getFullYear()} Bird Club`);
  await expect(page.locator("main > span")).toHaveText("Text stays text: {1 + 1} `a` */");
  await expect(page.locator(".sightings li")).toHaveText([
    "Robin, seen on 9 March",
    "Wren, seen on 2 April",
    "Heron, seen on 21 May",
  ]);
  await expect(page.getByAltText("Logo")).toHaveJSProperty("naturalWidth", 20);
  await expect(page.locator("#status")).toHaveText("ready load");
  await page.getByRole("button", { name: "Mark" }).click();
  await expect(page.locator("#status")).toHaveText("ready load click");
});

test("nested masters, and the links and scripts that a stylesheet writes", async ({ page }) => {
  await open(page, server.url, "main");
  await page.getByRole("link", { name: "Birds", exact: true }).click();
  await expect(page.locator("#status")).toHaveText("stylesheet load");
  await expect(page).toHaveTitle("Birds - Bird Club");
  await expect(page.locator("aside")).toHaveText("Bring binoculars.");
  await expect(page.getByAltText("From the stylesheet")).toHaveJSProperty("naturalWidth", 20);
  await page.getByRole("link", { name: "Those of the garden" }).click();
  await expect(page.locator("h1")).toHaveText("In the garden");
  await expect(page.locator("li")).toHaveText([/Robin/, /Wren/]);
  await expect(page.locator("aside")).toHaveText("Put out water, too.");
});

test("the query reaches a stylesheet, and stays text", async ({ page, request }) => {
  await open(page, `${server.url}/search.ASPX?HOME=river`, "main");
  await expect(page.locator("li")).toHaveText([/Heron/]);
  await open(page, `${server.url}/Search`, "main");
  await expect(page.locator("li")).toHaveCount(2);
  await open(page, `${server.url}/search?home=<b>x`, "main");
  await expect(page.locator("h1")).toHaveText("At home in: <b>x");
  const feed = await request.get(`${server.url}/Feed.aspx?title=Owls`);
  expect(feed.headers()["content-type"]).toContain("application/rss+xml");
  expect(await feed.text()).toContain("<title>Owls</title>");
});

test("a page of 2003 keeps its looks and its letters", async ({ page }) => {
  await open(page, `${server.url}/Café 2003.aspx`, "center");
  await expect(page).toHaveTitle("Café");
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(255, 255, 224)");
  await expect(page.locator("font")).toHaveText("Crème brûlée for 5 €");
  await expect(page.locator("td li")).toHaveCount(3);
  await expect(page.locator("select")).toHaveValue("Large");
  expect(await page.locator("pre").textContent()).toBe("  Open   9-5\n");
});

test("a page that needs work shows what it can, and says what is left", async ({ page }) => {
  await open(page, `${server.url}/Join.aspx`, "main");
  await expect(page.locator("main")).toHaveText("Join us");
  expect(readFileSync(join(app, "app/(site)/join/page.tsx"), "utf8")).toContain("TODO Join.aspx:8: <asp:XmlDataSource");
  expect(report).toContain("Join.aspx:8: <asp:XmlDataSource");
  expect(report.trimEnd().split("\n").at(-1)).toBe("6 pages are done, and 1 needs work.");
});

test("old URLs work in any letter case, and what was private stays so", async ({ request }) => {
  const statuses = {
    "/BIRDS/": 200,
    "/birds/default.aspx": 200,
    "/content/SITE.css": 200,
    "/Nothing.aspx": 404,
    "/App_Data/Birds.xml": 404,
    "/site/App_Data/Birds.xml": 404,
    "/web.config": 404,
    "/Members/addresses.txt": 404,
    "/Xsl/List.xslt": 404,
    "/Search.aspx.vb": 404,
  };
  for (const [path, status] of Object.entries(statuses))
    expect.soft((await request.get(server.url + path)).status(), path).toBe(status);
});
