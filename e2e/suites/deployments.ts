import { once } from "node:events";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { BUILD_TIMEOUT_MS, createApp, edit, newFolder } from "../support/apps";
import { nextBuild, serve } from "../support/processes.mjs";
import { expect, open, test } from "../support/test";
import { testRendering } from "./rendering";
import { testRequests } from "./requests";
import { testSafety } from "./safety";

const NOBODY = 65534;
const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

function filesIn(folder: string): string[] {
  return (readdirSync(folder, { recursive: true }) as string[]).map((path) => join(folder, path));
}

function setMode(folder: string, mode: number): void {
  for (const path of [folder, ...filesIn(folder)]) chmodSync(path, mode);
}

/** With cacheComponents, away from the project that built it, where nothing can be written. */
export function testStandalone(bundler: string): void {
  let server: Awaited<ReturnType<typeof serve>>;
  let folder: string;
  let log: string;
  const url = (): string => server.url;

  test.describe.configure({ mode: "serial" });

  test.beforeAll(async () => {
    test.setTimeout(BUILD_TIMEOUT_MS);
    const app = createApp("full");
    log = await nextBuild(app, [`--${bundler}`], { OUTPUT: "standalone" });
    const parent = newFolder("moved");
    folder = join(parent, "standalone");
    renameSync(join(app, ".next/standalone"), folder);
    for (const path of [".next/static", "public"]) cpSync(join(app, path), join(folder, path), { recursive: true });
    rmSync(app, { recursive: true });
    for (const path of [parent, join(parent, "..")]) chmodSync(path, 0o755);
    setMode(folder, 0o555);
    // Permissions do not bind root.
    const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
    server = await serve(["server.js"], { cwd: folder, env: { TMPDIR: folder, HOME: folder }, ...user });
  });

  test.afterAll(async () => {
    await server?.stop();
    if (folder) setMode(folder, 0o755);
  });

  test("builds with no warning, prerenders, and carries no source", () => {
    expect(log).not.toMatch(/warning|⚠|<w>|XmlTransformError/i);
    expect(log).toMatch(/○ \/sources/);
    expect(existsSync(join(folder, "app"))).toBe(false);
  });

  test("bundles none of the preview, though a page has it", () => {
    const built = filesIn(join(folder, ".next")).filter((path) => /\.js(?:on)?$/.test(path));
    const holding = (pattern: RegExp): string[] => built.filter((path) => pattern.test(readFileSync(path, "utf8")));
    expect(holding(/\/preview\/page/)).not.toEqual([]);
    // Its view, its server action, and what they keep on the server.
    expect(holding(/xp-controls|ask-server|askServer|next-xml-transform\.(?:inspections|watched-folders)/)).toEqual([]);
  });

  test("sends no engine to the browser, and nothing of ours for XmlTransform", async ({ page }) => {
    const scripts = async (path: string): Promise<string[]> => {
      await open(page, url() + path);
      const sources = await page
        .locator("script[src]")
        .evaluateAll((all) => all.map((script) => script.getAttribute("src")));
      return (sources as string[]).sort();
    };
    const plain = await scripts("/plain");
    for (const path of (await scripts("/pair")).filter((source) => !plain.includes(source))) {
      // webpack gives every page an entry of its own, even an empty one.
      expect(await (await page.request.get(url() + path)).text()).toMatch(/^[\s\S]{0,400}$/);
    }
    for (const path of filesIn(join(folder, ".next/static")).filter((file) => file.endsWith(".js"))) {
      expect(readFileSync(path, "utf8"), path).not.toMatch(/XSL\/Transform|XmlTransformError|xp-controls/);
    }
  });

  testRendering(url);
  testRequests(url);
  if (bundler === "turbopack") testSafety(url, () => folder);
}

export function testExport(bundler: string): void {
  let server: Server;
  let out: string;

  test.describe.configure({ mode: "serial" });

  test.beforeAll(async () => {
    test.setTimeout(BUILD_TIMEOUT_MS);
    const app = createApp("full");
    rmSync(join(app, "app/(dynamic)"), { recursive: true });
    edit(
      join(app, "app/page.html/route.ts"),
      "export const GET",
      'export const dynamic = "force-static";\nexport const GET',
    );
    expect(await nextBuild(app, [`--${bundler}`], { OUTPUT: "export" })).not.toMatch(/warning|⚠/i);
    out = join(app, "out");
    const files = new Set(filesIn(out).filter((path) => extname(path) !== ""));
    server = createServer((request, response) => {
      const path = join(out, decodeURIComponent(new URL(request.url as string, "http://localhost").pathname));
      const file = [path, `${path}.html`].find((candidate) => files.has(candidate));
      if (file === undefined) response.writeHead(404).end();
      else response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "text/plain" }).end(readFileSync(file));
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
  });

  test.afterAll(() => void server?.close());

  test("writes a route's document as a file", () => {
    expect(readFileSync(join(out, "page.html"), "latin1")).toContain("<h1>Café");
  });

  testRendering(() => `http://127.0.0.1:${(server.address() as AddressInfo).port}`);
}
