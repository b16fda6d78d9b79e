import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { BUILD_TIMEOUT_MS, BUNDLERS, CHECKOUT, createApp, edit, npmInstall } from "./support/apps";
import { nextBuild, nextServer, run } from "./support/processes.mjs";
import { expect, open, test } from "./support/test";

const CONFIG = `import { withXmlTransform } from "next-xml-transform/next";
export default withXmlTransform({ experimental: { agentUpgrade: false, serverMinification: false, turbopackMinify: false } });
`;

test.describe.configure({ timeout: BUILD_TIMEOUT_MS });

async function expectFilePair(page: Page, app: string): Promise<void> {
  expect(await nextBuild(app)).not.toMatch(/warning/i);
  const server = await nextServer(app, ["start"]);
  try {
    for (const path of ["/", "/dynamic", "/dynamic?engine=saxon"]) {
      await open(page, server.url + path);
      expect(await page.locator("main").innerHTML()).toMatch(/^<h1>Hello!<\/h1>\s*(<!--.*-->)?$/);
    }
  } finally {
    await server.stop();
  }
}

test("the packed package renders a file pair with no configuration", async ({ page }) => {
  await expectFilePair(page, createApp("bare"));
});

test("the current commit installs from a git URL, and next.config.ts can import it", async ({ page }) => {
  test.skip(!existsSync(join(CHECKOUT, ".git")), "This copy is not a git repository.");
  const commit = (await run("git", ["rev-parse", "HEAD"], { cwd: CHECKOUT })).trim();
  const app = createApp("bare");
  rmSync(join(app, "node_modules/next-xml-transform"), { recursive: true });
  await npmInstall(app, `next-xml-transform@git+${pathToFileURL(CHECKOUT).href.replace(/\/$/, "")}#${commit}`);
  writeFileSync(join(app, "next.config.ts"), CONFIG);
  await expectFilePair(page, app);
});

test("a transform that fails with no fallback fails a static build", async () => {
  const app = createApp("bare");
  writeFileSync(join(app, "next.config.mjs"), CONFIG);
  edit(join(app, "xml/note.xml"), "</note>", "</nose>");
  await expect(nextBuild(app)).rejects.toThrow(/xml\/note\.xml:1:\d+/);
});

for (const bundler of BUNDLERS) {
  test(`a broken imported stylesheet fails the build at its line under ${bundler}`, async () => {
    const app = createApp("bare");
    writeFileSync(join(app, "next.config.mjs"), CONFIG);
    edit(join(app, "xsl/note.xsl"), "string(.))", "string(.)");
    edit(join(app, "app/page.jsx"), 'transformSource="xsl/note.xsl"', "transform={note}");
    edit(join(app, "app/page.jsx"), "\n\n", '\nimport note from "../xsl/note.xsl";\n\n');
    await expect(nextBuild(app, [`--${bundler}`])).rejects.toThrow(/xsl\/note\.xsl:3:\d+: [\s\S]*> 3 \|/);
  });
}
