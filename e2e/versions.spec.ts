// Each row builds e2e/apps/moved, takes the standalone folder away from the project, and serves it.
import { cpSync, existsSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { BUILD_TIMEOUT_MS, CHECKOUT, createApp, edit, newFolder, npmInstall } from "./support/apps";
import { findNode } from "./support/find-node.mjs";
import { nextServer, run, serve } from "./support/processes.mjs";
import { expect, open, test } from "./support/test";

/** The lowest version of each range in package.json is among these. With no `next`, it is the checkout's. */
const SETUPS = [
  { bundler: "turbopack", node: "24" },
  { bundler: "turbopack", node: "22.12", next: "16.0.0" },
  { bundler: "turbopack", node: "20.19", next: "15.5" },
  { bundler: "webpack", node: "20.19", next: "15.5" },
];

const DATA = [
  "App_Data/News.XML",
  "Data (old)/a[1].xml",
  "Styles/List.XSLT",
  "Styles/page.css",
  "Styles/page.xsl",
  "Styles/parts/more.css",
  "Web.sitemap",
  "app/beside.xml",
  "public/site.css",
  "xml/note.xml",
];

const TEXTS = ["news!", "sitemap!", "old!", "beside!", "imported!"];

test.describe.configure({ mode: "parallel" });

async function appOn(next?: string): Promise<string> {
  const app = createApp("bare");
  for (const name of ["app", "xml", "xsl"]) rmSync(join(app, name), { recursive: true });
  cpSync(join(CHECKOUT, "e2e/apps/moved"), app, { recursive: true });
  if (next !== undefined) await npmInstall(app, `next@${next}`);
  return app;
}

function build(app: string, node: string, bundler: string, next?: string): Promise<string> {
  // Next 15 has no flag for webpack, which is its default.
  const flags = next?.startsWith("15") && bundler === "webpack" ? [] : [`--${bundler}`];
  return run(node, ["node_modules/next/dist/bin/next", "build", ...flags], { cwd: app });
}

for (const { bundler, node: version, next } of SETUPS) {
  test(`a moved build works: Next ${next ?? "as locked"}, ${bundler}, Node ${version}`, async ({ page, request }) => {
    test.setTimeout(BUILD_TIMEOUT_MS);
    const found = await findNode(version);
    if (found === undefined) console.warn(`There is no micromamba, so ${process.version} stands in for ${version}.`);
    const node = found ?? process.execPath;
    const app = await appOn(next);
    expect.soft(await build(app, node, bundler, next)).not.toMatch(/warning|<w>|XmlTransformError/i);

    const folder = join(newFolder("moved"), "standalone");
    renameSync(join(app, ".next/standalone"), folder);
    cpSync(join(app, ".next/static"), join(folder, ".next/static"), { recursive: true });
    rmSync(app, { recursive: true });
    // Next 16.0 also takes the code-behind that lies beside a traced stylesheet.
    const ignore = ["node_modules", "package.json", "server.js", ...(next === "16.0.0" ? ["Styles/List.XSLT.js"] : [])];
    const carried = globSync("**", { cwd: folder, ignore });
    expect.soft(carried.sort()).toEqual(DATA);
    const heavy = ["saxon-js", "xslt3", "jiti", "libxml2-wasm"];
    expect.soft(heavy.filter((name) => existsSync(join(folder, "node_modules", name)))).toEqual([]);
    expect.soft(globSync("**/*.wasm.br", { cwd: folder, dot: true })).toEqual([]);

    const server = await serve(["server.js"], { cwd: folder }, node);
    try {
      await open(page, server.url);
      await expect(page.locator("main > p")).toHaveText(TEXTS);
      const heading = page.getByRole("heading", { name: "HELLO" });
      await expect(heading).toHaveCSS("color", "rgb(1, 2, 3)");
      await expect(heading).toHaveCSS("background-color", "rgb(4, 5, 6)");
      await expect(heading).toHaveCSS("border-top-color", "rgb(7, 8, 9)");
      expect(await (await request.get(`${server.url}/feed.xml`)).text()).toContain("<p>news!</p>");
    } finally {
      await server.stop();
    }
  });
}

test("Next 15.5 under Turbopack imports a stylesheet with code-behind, and refreshes on save", async ({ page }) => {
  test.setTimeout(BUILD_TIMEOUT_MS);
  const app = await appOn("15.5");
  const server = await nextServer(app, ["dev", "--turbopack"]);
  try {
    await open(page, server.url);
    await expect(page.locator("main > p")).toHaveText(TEXTS);
    edit(join(app, "Web.sitemap"), "sitemap", "saved");
    await expect(page.getByText("saved!")).toBeVisible({ timeout: 60_000 });
  } finally {
    await server.stop();
  }
});

test("package.json declares the versions that are tested", () => {
  const { engines, peerDependencies } = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
  for (const lowest of engines.node.match(/\d+\.\d+/g)) expect(SETUPS.map(({ node }) => node)).toContain(lowest);
  expect(peerDependencies.next).toBe(">=15.5.0");
});
