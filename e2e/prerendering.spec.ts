// What Next keeps of a page and for how long, and what it says when the package is used where it cannot run.
import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { BUILD_TIMEOUT_MS, BUNDLERS, CHECKOUT, createApp, edit } from "./support/apps";
import { nextBuild, nextServer } from "./support/processes.mjs";
import { expect, open, test } from "./support/test";

test.describe.configure({ mode: "parallel", timeout: BUILD_TIMEOUT_MS });

const IMPORT = 'import { XmlTransform } from "next-xml-transform";';
const page = (props: string, before = "", first = ""): string =>
  `${before}\n${IMPORT}\nexport default ${first && "async"} function Page() { ${first}; return <XmlTransform ${props} />; }`;
const sheet = (xpath: string): string =>
  `<p xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:date="http://exslt.org/dates-and-times"><xsl:value-of select="${xpath}"/></p>`;
const PLANETS = 'documentSource="xml/planets.xml" transformSource="xsl/planets.xsl"';
const OUTAGE = `documentSource="db:/a" resolver={() => { throw new Error("Down"); }} fallback="Sorry"`;

/** The example in a page of the docs whose first line names this file. */
function example(doc: string, file: string): string {
  const [, rest] = readFileSync(join(CHECKOUT, "docs", doc), "utf8").split(`// ${file}`);
  return rest.slice(rest.indexOf("\n"), rest.indexOf("```"));
}

function appWith(config: object, files: Record<string, string>): string {
  const app = createApp("bare");
  for (const unwanted of ["app/dynamic", "app/page.jsx", "xml", "xsl"])
    rmSync(join(app, unwanted), { recursive: true });
  const all = {
    "next.config.mjs": `import { withXmlTransform } from "next-xml-transform/next";
      export default withXmlTransform(${JSON.stringify(config)});`,
    "xml/planets.xml": "<planet>Mars</planet>",
    "xsl/planets.xsl": sheet("."),
    ...files,
  };
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(dirname(join(app, name)), { recursive: true });
    writeFileSync(join(app, name), text);
  }
  return app;
}

/** For each prerendered path, the seconds until Next renders it again. */
function lifetimes(app: string): Record<string, number | false> {
  const { routes } = JSON.parse(readFileSync(join(app, ".next/prerender-manifest.json"), "utf8"));
  return Object.fromEntries(Object.keys(routes).map((path) => [path, routes[path].initialRevalidateSeconds]));
}

const textAt = async (url: string): Promise<string> => (await fetch(url)).text();
const failedBuild = (app: string, flags: string[] = []): Promise<string> =>
  nextBuild(app, flags).then(
    () => "The build passed.",
    ({ message }: Error) => message,
  );

test("pages and routes are kept as the docs say, and the hook finds its route under a basePath", async ({
  page: tab,
}) => {
  const source = createServer((_, response) => response.end("<planet>Venus</planet>")).listen(0, "127.0.0.1");
  await once(source, "listening");
  const remote = `documentSource="http://127.0.0.1:${(source.address() as AddressInfo).port}/" allow={{ hosts: ["127.0.0.1"] }}`;
  const route = (exports: string): string => `import { createXmlRoute } from "next-xml-transform/next"; ${exports}
    export const GET = createXmlRoute({ documentSource: "xml/planets.xml", transformSource: "xsl/planets.xsl" });`;
  const app = appWith(
    { basePath: "/shop" },
    {
      "app/frozen/page.jsx": page(PLANETS),
      "app/timed/page.jsx": example("nextjs.md", "app/timed/page.tsx"),
      "app/live/page.jsx": example("nextjs.md", "app/live/page.tsx"),
      "app/fetched/page.jsx": page(`${remote} fetchOptions={{ next: { revalidate: 300 } }}`),
      "app/outage/page.jsx": page(OUTAGE),
      "app/forced-outage/page.jsx": page(OUTAGE, 'export const dynamic = "force-static";'),
      "app/missing/page.jsx": page('documentSource="none.xml" fallback="Sorry"'),
      "app/plain/route.js": route(""),
      "app/static/route.js": route('export const dynamic = "force-static";'),
      "app/static-timed/route.js": route('export const dynamic = "force-static"; export const revalidate = 60;'),
      "app/only-timed/route.js": route("export const revalidate = 60;"),
      "app/hook/page.jsx": `import { LiveXmlTransform } from "next-xml-transform/client";
        export default () => <LiveXmlTransform url="/plain" />;`,
    },
  );
  expect(await nextBuild(app).finally(() => source.close())).not.toMatch(/warning/i);
  const kept = lifetimes(app);
  expect(kept).toMatchObject({
    "/frozen": false,
    "/timed": 60,
    "/fetched": 300,
    "/static": false,
    "/static-timed": 60,
  });
  expect(kept).toMatchObject({ "/outage": 60, "/forced-outage": 60, "/missing": false });
  expect(["/live", "/plain", "/only-timed"].filter((path) => path in kept)).toEqual([]);

  const server = await nextServer(app, ["start"]);
  try {
    edit(join(app, "xml/planets.xml"), "Mars", "Pluto");
    expect(await textAt(`${server.url}/shop/frozen`)).toContain("Mars");
    expect(await textAt(`${server.url}/shop/live`)).toContain("Pluto");
    await tab.goto(`${server.url}/shop/hook`);
    await expect(tab.locator("main p")).toHaveText("Pluto");
  } finally {
    await server.stop();
  }
});

test("under cacheComponents a tag renews a page, and an outage is not kept", async () => {
  const app = appWith(
    { cacheComponents: true },
    {
      "xsl/clock.xsl": sheet("date:year()"),
      "app/tagged/page.jsx": example("nextjs.md", "app/tagged/page.tsx"),
      "app/live/page.jsx": example("nextjs.md", "app/live/page.tsx"),
      "app/clock/page.jsx": page('data="" transformSource="xsl/clock.xsl"', "", '"use cache"'),
      "app/outage/page.jsx": page(OUTAGE),
      "app/cached-outage/page.jsx": page(
        OUTAGE,
        'import { cacheLife } from "next/cache";',
        '"use cache"; cacheLife("max")',
      ),
      "app/renew/route.js": `import { revalidateTag } from "next/cache";
        export function POST() { revalidateTag("planets", "max"); return new Response(); }`,
    },
  );
  expect(await nextBuild(app)).not.toContain("reads the clock");
  expect(lifetimes(app)).toMatchObject({ "/tagged": 3600, "/outage": 60, "/cached-outage": 60 });
  const server = await nextServer(app, ["start"]);
  try {
    edit(join(app, "xml/planets.xml"), "Mars", "Pluto");
    expect(await textAt(`${server.url}/tagged`)).toContain("Mars");
    await fetch(`${server.url}/renew`, { method: "POST" });
    await expect.poll(() => textAt(`${server.url}/tagged`)).toContain("Pluto");
  } finally {
    await server.stop();
  }
});

test("under cacheComponents a long call still prerenders, and in a request it lets others in", async () => {
  const waiting = (until: string): string => `const options = { data: "", transformSource: "xsl/wait.xsl",
    limits: { timeoutMs: 60000 }, extensions: { "urn:app": { done: () => ${until} } } };`;
  const forAWhile = `let start; ${waiting("performance.now() > (start ??= performance.now()) + 700")}`;
  const untilTold = (name: string): string => waiting(`(globalThis.${name} ??= "waiting") === "told"`);
  const app = appWith(
    { cacheComponents: true },
    {
      "xsl/wait.xsl": `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:app="urn:app">
        <xsl:template match="/" name="wait"><xsl:choose><xsl:when test="app:done()"><p>Waited</p></xsl:when>
          <xsl:otherwise><xsl:call-template name="wait"/></xsl:otherwise></xsl:choose></xsl:template></xsl:stylesheet>`,
      "app/static/page.jsx": page("{...options}", forAWhile),
      "app/saxon/page.jsx": page(`${PLANETS} engine="saxon"`),
      "app/core/page.jsx": `import { transform } from "next-xml-transform/core"; ${forAWhile}
        export default async function Page() { return (await transform(options)).text; }`,
      "app/dynamic/page.jsx": `${IMPORT} import { Suspense } from "react"; ${untilTold("dynamic")}
        async function Content({ searchParams }) { await searchParams; return <XmlTransform {...options} />; }
        export default function Page(props) { return <Suspense><Content {...props} /></Suspense>; }`,
      "app/route/route.js": `import { createXmlRoute } from "next-xml-transform/next"; ${untilTold("route")}
        export const GET = createXmlRoute((request) => request.url && options);`,
      "app/tell/route.js": `export async function POST(request) {
        const name = await request.text();
        if (globalThis[name] === "waiting") globalThis[name] = "told";
        return new Response(globalThis[name] ?? "");
      }`,
    },
  );
  await nextBuild(app);
  expect(lifetimes(app)).toMatchObject({ "/static": false, "/saxon": false, "/core": false });
  expect(readFileSync(join(app, ".next/server/app/static.html"), "utf8")).toContain("Waited");
  const server = await nextServer(app, ["start"]);
  try {
    for (const body of ["dynamic", "route"]) {
      const long = textAt(`${server.url}/${body}`);
      const tell = async (): Promise<string> => (await fetch(`${server.url}/tell`, { method: "POST", body })).text();
      await expect.poll(tell).toBe("told");
      expect(await long).toContain("Waited");
    }
  } finally {
    await server.stop();
  }
});

test("a static export does not hold a fallback for an outage", async () => {
  expect(await failedBuild(appWith({ output: "export" }, { "app/page.jsx": page(OUTAGE) }))).toContain("Down");
});

test("a stylesheet that reads the clock while prerendering is named, and no other", async () => {
  const files = {
    "xsl/clock.xsl": sheet("date:year()"),
    "app/page.jsx": `${IMPORT} export default () =>
      <><XmlTransform ${PLANETS} /><XmlTransform data="" transformSource="xsl/clock.xsl" /></>;`,
  };
  const output = await failedBuild(appWith({ cacheComponents: true }, files));
  expect(output).toMatch(/next-xml-transform: xsl\/clock.xsl reads the clock .*"use cache"/);
  expect(output).not.toContain("planets.xsl");
});

test("the docs' preview page logs no error under cacheComponents", async ({ page: tab }) => {
  const app = appWith(
    { cacheComponents: true },
    { "app/preview/page.tsx": example("preview.md", "app/preview/page.tsx") },
  );
  const server = await nextServer(app, ["dev"]);
  try {
    await open(tab, `${server.url}/preview`, ".xp");
    await expect(tab.getByRole("region", { name: "Source" })).toContainText("Mars");
    // Next validates a route after it has answered.
    await tab.waitForTimeout(3000);
    await tab.screenshot({ path: test.info().outputPath("preview.png") });
    expect(server.output()).not.toMatch(/error/i);
    await tab.goto("about:blank");
  } finally {
    await server.stop();
  }
});

for (const bundler of BUNDLERS) {
  test(`a "use client" file fails a ${bundler} build in one sentence`, async () => {
    const output = await failedBuild(appWith({}, { "app/page.jsx": page(PLANETS, '"use client";') }), [`--${bundler}`]);
    expect(output).toMatch(/next-xml-transform runs only on the server, so move it/);
    expect(output).not.toMatch(/node:fs|'fs'|Module not found|Unhandled/);
  });
}
