import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { globSync } from "tinyglobby";
import { BUILD_TIMEOUT_MS, BUNDLERS, CHECKOUT, createApp, edit, npmInstall } from "./support/apps";
import { nextBuild, run } from "./support/processes.mjs";
import { expect, test } from "./support/test";

const CONFIG = `import { withXmlTransform } from "next-xml-transform/next";
export default withXmlTransform({ experimental: { agentUpgrade: false, serverMinification: false, turbopackMinify: false } });
`;

test.describe.configure({ mode: "parallel", timeout: BUILD_TIMEOUT_MS });

async function installFromGit(app: string): Promise<void> {
  const commit = (await run("git", ["rev-parse", "HEAD"], { cwd: CHECKOUT })).trim();
  rmSync(join(app, "node_modules/next-xml-transform"), { recursive: true });
  await npmInstall(app, `next-xml-transform@git+${pathToFileURL(CHECKOUT).href.replace(/\/$/, "")}#${commit}`);
}

test("installs with no warning, and within its weight", () => {
  expect(process.env.E2E_INSTALL_LOG).toMatch(/added \d+ packages/);
  expect(process.env.E2E_INSTALL_LOG).not.toMatch(/warn.*next-xml-transform/);
  const modules = join(process.env.E2E_WORKSPACE as string, "installed/node_modules");
  const manifestOf = (folder: string) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const folders = new Set([join(modules, "next-xml-transform")]);
  for (const folder of folders) {
    for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) {
      folders.add([join(folder, "node_modules", name), join(modules, name)].find(existsSync) as string);
    }
  }
  const files = [...folders].flatMap((cwd) => globSync("**", { cwd, absolute: true, ignore: "node_modules" }));
  expect(folders.size).toBeLessThanOrEqual(85);
  expect(files.reduce((bytes, file) => bytes + statSync(file).size, 0)).toBeLessThan(25e6);
});

// One build shows three things, since it reaches the faulty document only if the installed package and the config work.
test("installs from a git URL, loads in next.config.ts, and fails a static build whose transform fails", async () => {
  const app = createApp("bare");
  if (existsSync(join(CHECKOUT, ".git"))) await installFromGit(app);
  else console.warn("This copy is not a git repository, so the packed package stands in for the git URL.");
  const command = join(app, "node_modules/next-xml-transform/dist/bin/xml-transform.js");
  expect(await run(process.execPath, [command, "xml/note.xml", "xsl/note.xsl"], { cwd: app })).toContain(
    "<h1>Hello!</h1>",
  );
  writeFileSync(join(app, "next.config.ts"), CONFIG);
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
