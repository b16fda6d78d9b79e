// Follows docs/tutorial.md in an empty folder: saves each of its files, and runs each of its commands.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Page } from "@playwright/test";
import { BUILD_TIMEOUT_MS, CHECKOUT, newFolder } from "./support/apps";
import { nextServer, run } from "./support/processes.mjs";
import { expect, open, test } from "./support/test";

/** A block of code, and the name of its file if one stands above it. */
const BLOCK = /(?:^`([^`\n]+)`\n\n)?^```(\w+)\n(.*?)^```/gms;

/** Stands the packed package in for the published one, and pins the others to the versions of the checkout. */
function pinned(name: string): string {
  if (name === "next-xml-transform") return process.env.E2E_PACKAGE as string;
  return `${name}@${JSON.parse(readFileSync(join(CHECKOUT, "node_modules", name, "package.json"), "utf8")).version}`;
}

/** The tutorial's app has no next.config, so its build also serves to show that code-behind and saxon need none. */
function addBarePages(app: string): void {
  const bare = join(CHECKOUT, "e2e/apps/bare");
  for (const folder of ["xml", "xsl", "app/dynamic"])
    cpSync(join(bare, folder), join(app, folder), { recursive: true });
  cpSync(join(bare, "app/page.jsx"), join(app, "app/note/page.jsx"));
}

async function expectList(page: Page, url: string, titles: string[]): Promise<void> {
  await open(page, url);
  await expect(page.locator("main > ul > li")).toHaveText(titles);
}

async function expectPages(page: Page, url: string): Promise<void> {
  await expectList(page, `${url}/shelf?genre=poetry`, ["The Odyssey"]);
  await open(page, `${url}/prices`);
  await expect(page.locator("main > p")).toHaveText(["Emma costs €7.50.", "The Odyssey costs €12.00."]);
  for (const path of ["/note", "/dynamic", "/dynamic?engine=saxon"]) {
    await open(page, url + path);
    expect(await page.locator("main").innerHTML()).toMatch(/^<h1>Hello!<\/h1>\s*(<!--.*-->)?$/);
  }
}

test("the tutorial works as it is written, with no configuration", async ({ page }) => {
  test.setTimeout(BUILD_TIMEOUT_MS);
  const app = newFolder("tutorial");
  const served: string[] = [];

  async function visit(mode: string): Promise<void> {
    const server = await nextServer(app, [mode]);
    try {
      await expectList(page, server.url, ["Emma", "The Odyssey"]);
      if (mode === "start") await expectPages(page, server.url);
      // An open page would report the server's end as an error.
      await page.goto("about:blank");
      served.push(mode);
    } finally {
      await server.stop();
    }
  }

  async function obey(line: string): Promise<void> {
    if (/^npx next (dev|start)$/.test(line)) return visit(line.split(" ")[2]);
    const [command, first, ...rest] = line.split(" ");
    const isBuild = line === "npx next build";
    if (isBuild) addBarePages(app);
    const args = first === "install" ? ["--prefer-offline", "--no-audit", ...rest.map(pinned)] : rest;
    const output = await run(command, [first, ...args], { cwd: app });
    if (isBuild) expect(output).not.toMatch(/warning/i);
  }

  for (const [, file, language, code] of readFileSync(join(CHECKOUT, "docs/tutorial.md"), "utf8").matchAll(BLOCK)) {
    if (language === "sh") {
      for (const line of code.trim().split("\n")) await test.step(line, () => obey(line));
    } else {
      mkdirSync(dirname(join(app, file)), { recursive: true });
      writeFileSync(join(app, file), code);
    }
  }

  expect(served).toEqual(["dev", "start"]);
  const published = (name: string): string => readFileSync(join(app, "site", name), "utf8");
  expect(published("index.html")).toMatch(/<li>Emma<\/li>\s*<li>The Odyssey<\/li>/);
  expect(published("emma.html")).toContain("<p>Emma costs €7.50.</p>");
  expect(published("odyssey.html")).toContain("<p>The Odyssey costs €12.00.</p>");
});
