import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { EXAMPLES, type Slug } from "../app/_site/examples";
import { BUILD_TIMEOUT_MS, CHECKOUT } from "./support/apps";
import { nextBuild, nextServer } from "./support/processes.mjs";
import { expect, open, test } from "./support/test";

const POLL_FILE = `test-polls-${process.pid}.xml`;
const WML = { accept: "text/vnd.wap.wml" };

const RESULTS: Record<Slug, RegExp> = {
  "file-pair": /Mercury\s*4,880 km/,
  inline: /Flask & biscuits\s*packed\s*Binoculars/,
  sorting: /Earth\s*6,371 km\s*1\.00 au/,
  client: /Earth\s*6,371 km\s*1\.00 au/,
  components: /Mars\s*Seen 0/,
  extensions: /Saturday,? 16 January 2027\s*150 min/,
  async: /Planet data\s*\d+ bytes[\s\S]*asks for en-US/,
  "code-behind": /its bearings, the dome follows the…/,
  scripts: /Earth\s*8 min[\s\S]*Neptune\s*4 h 11 min/,
  invoice: /due on 1 April 2026.*VAT at 19%\s*47\.03\s*VAT at 7%\s*9\.35\s*To pay\s*437\.38/s,
  csharp: /Mars\s*Sun 18 Nov 2001\s*1\.88/,
  "xslt-3": /Ice giant\s*Uranus, Neptune\s*mean radius 24,992 km/,
  data: /190 minutes at the telescope\s*Jupiter\s*95 min\s*Moon\s*65 min/,
  files: /Saturn, rings open/,
  "whole-page": /Mercury\s*0\.2 years/,
  error: /This invoice cannot be shown \(terminated\)/,
};

let server: Awaited<ReturnType<typeof nextServer>>;

// A failure restarts the worker, and each restart would build the site again.
test.describe.configure({ mode: "serial" });

test.beforeAll(async () => {
  test.setTimeout(BUILD_TIMEOUT_MS);
  expect(await nextBuild(CHECKOUT)).toMatch(/\/articles\/grouping/);
  server = await nextServer(CHECKOUT, ["start"], { POLL_FILE });
});

test.afterAll(async () => {
  await server?.stop();
  rmSync(join(CHECKOUT, ".data", POLL_FILE), { force: true });
});

for (const slug of Object.keys(EXAMPLES) as Slug[]) {
  test(`the ${slug} example shows its result and its files`, async ({ page }) => {
    await open(page, `${server.url}/examples/${slug}`);
    await expect(page.getByRole("region", { name: "Result" })).toContainText(RESULTS[slug]);
    const files = EXAMPLES[slug].files.map((file) => readFileSync(join(CHECKOUT, file), "utf8"));
    expect((await page.locator("details > pre").allTextContents()).slice(1)).toEqual(files);
  });
}

test("the client example sorts with no request and no eval, and no other page ships its code", async ({ page }) => {
  const scripts = async (): Promise<string> => {
    const urls = await page
      .locator("script[src^='/']")
      .evaluateAll((all) => all.map(({ src }: HTMLScriptElement) => src));
    return (await Promise.all(urls.map(async (url) => (await fetch(url)).text()))).join();
  };
  const url = `${server.url}/examples/client`;
  expect(await (await fetch(url)).text()).toContain("6,371");
  await page.route(url, async (route) => {
    const response = await route.fetch();
    const policy = { "content-security-policy": "script-src 'self' 'unsafe-inline'" };
    await route.fulfill({ response, headers: { ...response.headers(), ...policy } });
  });
  await open(page, url, "th a");
  expect(await scripts()).toContain("next-xml-transform/stylesheet");
  await page.waitForLoadState("networkidle");
  await page.context().setOffline(true);
  for (const [order, first] of Object.entries({ ascending: "Mercury", descending: "Jupiter" })) {
    await page.getByRole("link", { name: /radius/i }).click();
    await expect(page.getByRole("columnheader", { name: /radius/i })).toHaveAttribute("aria-sort", order);
    await expect(page.locator("tbody tr").first()).toContainText(first);
  }
  await page.screenshot({ path: test.info().outputPath("client.png") });
  await page.context().setOffline(false);
  await page.goto(`${server.url}/poll/planet`);
  expect(await scripts()).not.toContain("next-xml-transform/stylesheet");
});

test("no page is wider than a phone", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const examples = Object.keys(EXAMPLES).map((slug) => `/examples/${slug}`);
  for (const path of [
    "/",
    "/examples",
    "/articles",
    "/articles/grouping",
    "/poll",
    "/poll/planet",
    "/feed.xml",
    ...examples,
  ]) {
    await page.goto(server.url + path);
    expect(await page.evaluate("document.documentElement.scrollWidth"), path).toBe(360);
  }
});

test("the table sorts by the query string", async ({ page }) => {
  await open(page, `${server.url}/examples/sorting`);
  const first = page.locator("tbody th").first();
  await page.getByRole("link", { name: "name" }).click();
  await expect(first).toHaveText("Earth");
  await page.goto(`${server.url}/examples/sorting?sort=radius&order=descending`);
  await expect(first).toHaveText("Jupiter");
});

test("emitted files are served as pictures", async ({ request }) => {
  expect(await (await request.get(`${server.url}/examples/files/moon.svg`)).text()).toMatch(/^<svg .*<\/svg>$/);
  expect((await request.get(`${server.url}/examples/files/sun.svg`)).status()).toBe(404);
});

test("an article has its stylesheet's title, inside the layout", async ({ page }) => {
  await open(page, `${server.url}/articles`);
  await page.getByRole("link", { name: "Grouping with keys" }).click();
  await expect(page).toHaveTitle("Grouping with keys");
  await expect(page.locator("main > article > h1")).toHaveText("Grouping with keys");
  await expect(page.locator('link[rel=stylesheet][href="/results.css"]')).toHaveCount(1);
});

test("the feed is a page for browsers, and XML with links to this site for readers and crawlers", async ({
  page,
  request,
}) => {
  const response = await page.goto(`${server.url}/feed.xml`);
  expect(await response?.headerValue("vary")).toMatch(/Accept, User-Agent/);
  await expect(page.getByRole("link", { name: "Grouping with keys" })).toBeVisible();
  for (const headers of [
    { accept: "application/rss+xml, */*;q=0.8" },
    { accept: "text/html,application/xml;q=0.9", "user-agent": "Mozilla/5.0 (compatible; Googlebot/2.1)" },
  ] as Record<string, string>[]) {
    const feed = await request.get(`${server.url}/feed.xml`, { headers });
    expect(await feed.text()).toMatch(/^<\?xml .*<rss /s);
    expect(await feed.text()).toContain(`<link>${server.url}/articles/grouping</link>`);
  }
});

test("the poll counts a vote, and then fifty at once while the page watches", async ({ page, request }) => {
  await open(page, `${server.url}/poll`);
  await page.getByRole("link", { name: /Which planet/ }).click();
  await page.getByLabel("Mars").check();
  await page.getByRole("button", { name: "Vote" }).click();
  const results = page.getByRole("region", { name: "Live results" }).locator("li span");
  await expect(results).toHaveText(["1", "0", "0"]);
  const post = (answer: string) =>
    request.post(`${server.url}/api/poll`, { form: { id: "planet", answer }, maxRedirects: 0 });
  const responses = await Promise.all(
    Array.from({ length: 50 }, (_, index) => post(index < 20 ? "jupiter" : "saturn")),
  );
  expect(responses.map((response) => response.status())).toEqual(Array(50).fill(303));
  await expect(results).toHaveText(["1", "20", "30"]);
  expect((await post("pluto")).status()).toBe(400);
});

test("a ballot counts once however often it is sent, and the vote is confirmed", async ({ page, request }) => {
  await open(page, `${server.url}/poll/version`);
  const ballot = await page.locator("[name=ballot]").inputValue();
  await page.getByLabel("3.0").check();
  await page.getByRole("button", { name: "Vote" }).dblclick();
  await expect(page.getByRole("region", { name: "Ballot" }).getByRole("status")).toContainText("Your vote is counted");
  await request.post(`${server.url}/api/poll`, { form: { id: "version", answer: "three", ballot } });
  await page.getByRole("link", { name: "Vote again" }).click();
  await expect(page.locator("[name=ballot]")).not.toHaveValue(ballot);
  const results = page.getByRole("region", { name: "Live results" }).locator("li span");
  await expect(results).toHaveText(["0", "0", "1"]);
});

test("/examples lists the examples, and each opens at its title", async ({ page }) => {
  await page.setViewportSize({ width: 1200, height: 600 });
  await open(page, `${server.url}/examples`);
  await expect(page.locator(".cards a")).toHaveCount(Object.keys(EXAMPLES).length);
  await page.getByRole("link", { name: /^Emitted files/ }).click();
  await expect(page.getByRole("heading", { name: "Emitted files" })).toBeInViewport();
  await page.getByRole("link", { name: "← Data and pipelines" }).click();
  await expect(page.getByRole("heading", { name: "Data and pipelines" })).toBeInViewport();
});

test("the whole page can be read in the dark, and after Back its table agrees with its checkbox", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await open(page, `${server.url}/examples/whole-page?isolate=none`);
  const [cell, checkbox] = [page.locator("td[data-days]").first(), page.getByLabel("Count in days")];
  await expect(cell).toHaveCSS("color", "rgb(61, 43, 18)");
  await expect(page.getByRole("region", { name: "Result" })).toHaveCSS("background-color", "rgb(255, 255, 255)");
  const leave = [() => page.goto(`${server.url}/icon.svg`), () => page.getByRole("link", { name: "Poll" }).click()];
  for (const go of leave) {
    await checkbox.check();
    await expect(cell).toContainText("days");
    await go();
    await expect(checkbox).toBeHidden();
    await page.goBack();
    await page.waitForLoadState();
    await expect(async () =>
      expect(await cell.textContent()).toContain((await checkbox.isChecked()) ? "days" : "years"),
    ).toPass();
  }
});

test("the site can be copied: it imports the package only by its name", async () => {
  const { metafile } = await build({
    absWorkingDir: CHECKOUT,
    entryPoints: ["app/**/*.ts", "app/**/*.tsx"],
    outdir: "unused",
    bundle: true,
    write: false,
    metafile: true,
    packages: "external",
    external: ["*.xsl", "*.css", "next-xml-transform"],
  });
  expect(new Set(Object.keys(metafile.inputs).map((file) => file.split("/")[0]))).toEqual(new Set(["app"]));
});

test("in development, the pairs that need extensions work in the preview, and no article warns", async ({ page }) => {
  test.skip(process.env.E2E_SITE_ONLY !== undefined, "A second server is too slow for npm test.");
  test.setTimeout(BUILD_TIMEOUT_MS);
  const dev = await nextServer(CHECKOUT, ["dev"], { POLL_FILE });
  try {
    for (const [name, text] of Object.entries({ events: "150 min", downloads: "asks for en-US" })) {
      await page.goto(`${dev.url}/preview?document=xml/${name}.xml&stylesheet=xsl/${name}.xsl`);
      await expect(page.frameLocator("iframe").first().locator("body")).toContainText(text);
    }
    expect(await (await fetch(`${dev.url}/articles/grouping`)).text()).toContain("Grouping with keys");
    expect(dev.output()).not.toContain("[xml-transform]");
  } finally {
    await page.close();
    await dev.stop();
  }
});

test("a WML client lists polls, votes and sees the results", async ({ request }) => {
  const list = await request.get(`${server.url}/api/poll`, { headers: WML });
  expect(list.headers()["content-type"]).toBe("text/vnd.wap.wml; charset=utf-8");
  expect(await list.text()).toMatch(/<!DOCTYPE wml[\s\S]*href="\/api\/poll\?id=version"/);
  const results = await request.post(`${server.url}/api/poll`, {
    headers: WML,
    form: { id: "version", answer: "one" },
  });
  expect(await results.text()).toContain("<p>1.0: 1</p>");
});

test("the preview is a 404 in production", async ({ request }) => {
  expect((await request.get(`${server.url}/preview`)).status()).toBe(404);
});
