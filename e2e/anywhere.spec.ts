// e2e/apps/anywhere, where there is no disk and no `eval`, and the package in the Pages Router.
import { appendFileSync, cpSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import type { APIRequestContext, Page } from "@playwright/test";
import { globSync } from "tinyglobby";
import { BUILD_TIMEOUT_MS, CHECKOUT, createApp, edit, npmInstall } from "./support/apps";
import { findNode } from "./support/find-node.mjs";
import { nextBuild, nextServer, run, serve } from "./support/processes.mjs";
import { expect, forgive, open, test } from "./support/test";

test.describe.configure({ mode: "parallel", timeout: BUILD_TIMEOUT_MS });

/** OpenNext 1.20 does not yet run a later Next. */
const FOR_WORKERS = ["next@16.4.5", "@opennextjs/cloudflare@1.20.18", "wrangler@4"];

function createAnywhere(): string {
  const app = createApp("bare");
  for (const name of ["app", "xml", "xsl"]) rmSync(join(app, name), { recursive: true });
  cpSync(join(CHECKOUT, "e2e/apps/anywhere"), app, { recursive: true });
  return app;
}

function onTheEdge(app: string): string {
  for (const file of globSync("app/**/{page.jsx,route.js}", { cwd: app }))
    appendFileSync(join(app, file), 'export const runtime = "edge";\n');
  return app;
}

function removeFiles(app: string): void {
  for (const name of ["xml", "xsl", "imported"]) rmSync(join(app, name), { recursive: true });
}

async function expectToWork(url: string, page: Page, request: APIRequestContext): Promise<void> {
  const textAt = async (path: string): Promise<string> => (await request.get(url + path)).text();
  await page.goto(url);
  await expect(page).toHaveTitle("The planets");
  await expect(page.getByRole("listitem")).toHaveText(["Mars: 2 moons", "Vénus: 0 moons"]);
  await expect(page.getByText("Bold")).not.toHaveAttribute("onclick");
  await expect(page.locator("#imported")).toHaveText("Hello, Mars");

  await page.goto(`${url}/isolated`);
  for (const part of [page.locator("#styles"), page.frameLocator("iframe")])
    await expect(part.getByRole("heading", { name: "PLANETS" })).toHaveCSS("color", "rgb(1, 2, 3)");

  const response = await request.get(`${url}/route?unit=Monde`);
  expect((await response.body()).toString("latin1")).toMatch(/<li>Vénus: 0 Monde<.*<b>Bold</s);
  const headers = { "if-none-match": response.headers().etag };
  expect((await request.get(`${url}/route?unit=Monde`, { headers })).status()).toBe(304);

  await page.goto(`${url}/feed`);
  await expect(page.locator("p")).toHaveText("_ars + _énus");
  expect(await textAt("/endless")).toBe("timeout");
  for (const query of ["documentSource=other.xml", "transformSource=other.xsl"])
    expect(await textAt(`/missing?${query}`)).toMatch(/^other.x[ms]l was not built in[^.]* the option bundle [^.]*\.$/);
}

// The other tests here use Turbopack.
test("the Edge runtime, with webpack", async ({ page, request }) => {
  const app = onTheEdge(createAnywhere());
  expect.soft(await nextBuild(app, ["--webpack"])).not.toMatch(/next-xml-transform|Node.js (API|module)/);
  removeFiles(app);
  const server = await nextServer(app, ["start"]);
  await expectToWork(server.url, page, request).finally(server.stop);
});

test("the Edge runtime sees an edit in development", async ({ request }) => {
  const app = onTheEdge(createAnywhere());
  const server = await nextServer(app, ["dev"]);
  try {
    const text = async (): Promise<string> => (await request.get(`${server.url}/route`, { timeout: 0 })).text();
    expect(await text()).toContain("Mars: 2 moons");
    edit(join(app, "xsl/parts/item.xsl"), "': '", "' has '");
    edit(join(app, "xml/planets.xml"), "Mars", "Ares");
    await expect.poll(text, { timeout: 60_000 }).toContain("Ares has 2 moons");
  } finally {
    await server.stop();
  }
});

test("Cloudflare Workers, through OpenNext", async ({ page, request }) => {
  const node = await findNode("24");
  test.skip(node === undefined, "wrangler needs a recent Node, and there is no micromamba to install it.");
  const app = createAnywhere();
  await npmInstall(app, ...FOR_WORKERS);
  edit(join(app, "package.json"), "{", '{ "scripts": { "build": "next build" },');
  const config =
    'import { defineCloudflareConfig } from "@opennextjs/cloudflare";\nexport default defineCloudflareConfig();';
  writeFileSync(join(app, "open-next.config.ts"), config);
  const worker = {
    name: "anywhere",
    main: ".open-next/worker.js",
    compatibility_date: "2025-10-01",
    compatibility_flags: ["nodejs_compat"],
    assets: { directory: ".open-next/assets", binding: "ASSETS" },
  };
  writeFileSync(join(app, "wrangler.json"), JSON.stringify(worker));
  const env = {
    PATH: dirname(node) + delimiter + process.env.PATH,
    WRANGLER_SEND_METRICS: "false",
    CLOUDFLARE_CF_FETCH_ENABLED: "false",
  };
  await run(node, ["node_modules/@opennextjs/cloudflare/dist/cli/index.js", "build"], { cwd: app, env });
  removeFiles(app);
  const wrangler = "node_modules/wrangler/bin/wrangler.js dev --local --ip 127.0.0.1 --inspector-port 0 --port".split(
    " ",
  );
  const server = await serve((port) => [...wrangler, port], { cwd: app, env }, node);
  await expectToWork(server.url, page, request).finally(server.stop);
});

test("the Pages Router has transform and the client component, and is told what to do with the rest", async ({
  page,
  request,
  browserErrors,
}) => {
  const app = createAnywhere();
  rmSync(join(app, "app"), { recursive: true });
  cpSync(join(CHECKOUT, "e2e/apps/pages-router"), app, { recursive: true });
  await nextBuild(app);
  const server = await nextServer(app, ["start"]);
  try {
    await page.goto(server.url);
    await expect(page.getByRole("listitem")).toHaveText(["Mars: 2 moons", "Vénus: 0 moons"]);
    await expect(page.getByText("Bold")).not.toHaveAttribute("onclick");
    expect(await (await request.get(`${server.url}/client`)).text()).toContain("Mars: 2 moons");
    await open(page, `${server.url}/client`, "main > ul");
    await expect(page.getByText("Bold")).not.toHaveAttribute("onclick");
    await page.getByLabel("Unit").fill("Monde");
    await expect(page.getByRole("listitem")).toHaveText("Mars: 2 Monde");
    await page.getByLabel("Unit").fill("");
    await expect(page.getByRole("main")).toHaveText("Sorry");
    await expect.poll(() => browserErrors.join()).toContain("documentContent:1");
    forgive(browserErrors, /documentContent:1/);
    for (const [path, remedy] of [
      ["/component", /the Pages Router has none\. Call transform .* in getStaticProps/],
      ["/api/route", /pages\/api has another kind\. Export it as GET from a route.ts/],
    ] as const) {
      expect((await request.get(server.url + path)).status()).toBe(500);
      await expect.poll(server.output).toMatch(remedy);
    }
    expect(server.output()).not.toContain("use client");
  } finally {
    await server.stop();
  }
});
