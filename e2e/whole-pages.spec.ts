import { copyFileSync, cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Frame, Page } from "@playwright/test";
import { PAGES } from "./apps/pages/app/cases.js";
import { BUILD_TIMEOUT_MS, CHECKOUT, createApp } from "./support/apps";
import { nextBuild, nextServer } from "./support/processes.mjs";
import { expect, forgive, open, test } from "./support/test";

const STEPS = ["head", "body:loaded", "written", "deferred", "module", "ready", "load", "onload"];

let server: Awaited<ReturnType<typeof nextServer>>;

test.beforeAll(async () => {
  test.setTimeout(BUILD_TIMEOUT_MS);
  const folder = createApp("bare");
  rmSync(join(folder, "app"), { recursive: true });
  cpSync(join(CHECKOUT, "e2e/apps/pages"), folder, { recursive: true });
  copyFileSync(join(CHECKOUT, "conformance/scan.xml"), join(folder, "xml/scan.xml"));
  await nextBuild(folder);
  server = await nextServer(folder, ["start"]);
});
test.afterAll(() => server?.stop());

const load = (page: Page, path: string): Promise<void> => open(page, server.url + path, "footer");

async function follow(page: Page, path: string): Promise<void> {
  await page.locator("header").getByRole("link", { name: path, exact: true }).click();
  await page.waitForURL(server.url + path);
}

const ARRIVALS = {
  "a full load": load,
  "a Link": async (page: Page, path: string): Promise<void> => {
    await load(page, "/plain");
    await follow(page, path);
  },
};

/** Every computed style of the layout, but for the sizes that follow from its content. */
function layoutStyles(page: Page): Promise<string[]> {
  return page.evaluate(() =>
    [...document.querySelectorAll("html, body, main, header, header *, footer, footer *")].map((element) => {
      const style = getComputedStyle(element);
      const names = [...style].filter((name) => !/^(height|block-size)$|origin$/.test(name));
      return names.map((name) => style.getPropertyValue(name)).join(";");
    }),
  );
}

async function frameOf(page: Page): Promise<Frame> {
  const element = page.locator("iframe:visible");
  await expect(element.contentFrame().locator("h1, h2").first()).toBeVisible();
  return (await (await element.elementHandle())?.contentFrame()) as Frame;
}

/** The document's mode, and the place and look of each element. */
function looksOf(view: Page | Frame): Promise<string[]> {
  return view.evaluate(() => [
    document.compatMode,
    ...[...document.body.querySelectorAll("*")].flatMap((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      const { color, backgroundColor, font } = getComputedStyle(element);
      // nmap's menu is fixed to the bottom of the window.
      return element.closest("#menubox")
        ? []
        : [[element.localName, x, y, width, height, color, backgroundColor, font].join()];
    }),
  ]);
}

const heightOf = async (page: Page): Promise<number> =>
  (await page.locator("iframe:visible").boundingBox())?.height ?? 0;

async function expectNoScrollBar(frame: Frame): Promise<void> {
  await expect.poll(() => frame.evaluate("document.scrollingElement.scrollHeight - innerHeight")).toBe(0);
}

for (const colorScheme of ["light", "dark"] as const) {
  for (const [arrival, arrive] of Object.entries(ARRIVALS)) {
    for (const name of ["own", "nmap", "docbook"]) {
      test(`${name} leaves the layout alone after ${arrival}, in ${colorScheme}`, async ({ page, context }, info) => {
        test.skip(!(name in PAGES), "The stylesheet is not installed.");
        await page.emulateMedia({ colorScheme });
        await load(page, "/plain");
        const before = await layoutStyles(page);
        for (const mode of ["styles", "frame"]) {
          await arrive(page, `/${mode}/${name}`);
          if (mode === "frame") await expectNoScrollBar(await frameOf(page));
          else await expect(page.locator("[data-xml-transform]")).toBeVisible();
          await page.mouse.move(0, 0);
          await page.evaluate("document.activeElement.blur()");
          expect(await layoutStyles(page)).toEqual(before);
          await page.screenshot({ path: info.outputPath(`${mode}.png`) });
        }
        const alone = await context.newPage();
        await alone.emulateMedia({ colorScheme });
        await alone.goto(`${server.url}/alone/${name}`);
        const frame = await frameOf(page);
        await expect(async () => expect(await looksOf(frame)).toEqual(await looksOf(alone))).toPass({ timeout: 5000 });
      });
    }
  }
}

for (const [arrival, arrive] of Object.entries(ARRIVALS)) {
  for (const mode of ["none", "styles"]) {
    test(`scripts and CSS act after ${arrival}, until the page is left, and on Back: ${mode}`, async ({ page }) => {
      await load(page, "/plain");
      const before = await layoutStyles(page);
      await arrive(page, `/${mode}/own`);
      const expectResult = async (): Promise<void> => {
        await expect.poll(() => page.evaluate("window.log")).toEqual(STEPS);
        await expect(page.locator("#written")).toHaveText("Written");
        await expect(page.locator("#written")).toHaveCSS("word-spacing", "4px");
        await expect(page.locator("#heading")).toHaveCSS("color", "rgb(1, 2, 3)");
        await expect(page.locator("#heading")).toHaveCSS("text-indent", "5px");
        await expect(page.locator("#heading")).toHaveCSS("background-image", `url("${server.url}/assets/dot.svg")`);
        await expect(page.locator("#doomed")).toHaveCount(0);
        await expect(page.locator("#heading ~ #written ~ #room")).toHaveCount(1);
      };
      await expectResult();
      await page.getByText("Grow").click();
      await expect(page.locator("#room")).toHaveCSS("height", "1500px");
      await page.getByText("Toggle").click();
      await expect(page.locator("#room")).toHaveCSS("height", "1200px");
      await page.getByText("Away").click();
      await expect(page.getByText("Plain", { exact: true })).toBeVisible();
      await expect(page.locator("#written")).toBeHidden();
      expect(await layoutStyles(page)).toEqual(before);
      await page.goBack();
      await expectResult();
      await page.getByText("Down", { exact: true }).click();
      await expect(page.locator("#far")).toBeInViewport();
    });
  }

  test(`results keep apart after ${arrival}`, async ({ page }) => {
    await arrive(page, "/two");
    await expect.poll(() => page.evaluate("window.runs")).toEqual(["red", "blue", "red"]);
    await expect(page.getByText("blue")).toHaveCSS("color", "rgb(0, 0, 255)");
    await expect(page.getByText("red", { exact: true }).last()).toHaveCSS("color", "rgb(255, 0, 0)");
  });

  for (const path of ["/meta/none", "/meta/frame", "/dynamic-meta"]) {
    test(`${path} has one title, from one transform, after ${arrival}`, async ({ page }) => {
      await arrive(page, path);
      const heading = (path.endsWith("frame") ? await frameOf(page) : page).locator("h2");
      await expect(page).toHaveTitle(await heading.innerText());
      await expect(page.locator("title")).toHaveCount(1);
      await expect(page.locator("meta[name=description]")).toHaveAttribute("content", "The result's");
      await expect(page.locator("link[rel=canonical]")).toHaveAttribute("href", "https://example.com/a");
      await expect(page.locator("meta[property='og:image']")).toHaveCount(1);
    });
  }
}

test("a page that Next has let go of runs its scripts again, and leaves nothing behind", async ({ page }) => {
  await load(page, "/none/own");
  await expect.poll(() => page.evaluate("window.log")).toEqual(STEPS);
  for (const path of ["/plain", "/two", "/meta/none", "/dynamic-meta"]) await follow(page, path);
  await expect(page.locator("#heading, #written")).toHaveCount(0);
  await page.evaluate("window.log = []");
  await follow(page, "/none/own");
  await expect.poll(() => page.evaluate("window.log")).toEqual(STEPS);
});

test("nmap's controls work, even with a page of the same ids hidden behind", async ({ page }) => {
  test.skip(!("nmap" in PAGES), "The stylesheet is not installed.");
  await load(page, "/none/nmap");
  for (const next of ["/styles/nmap", "/plain"]) {
    const closed = page.locator("table:visible tr.closed").first();
    await expect(closed).toHaveCSS("display", "none");
    await page.getByRole("link", { name: "Toggle Closed Ports" }).click();
    await expect(closed).toBeVisible();
    await follow(page, next);
  }
});

test("the element for the body takes its colours and the class of html", async ({ page }) => {
  await load(page, "/styles/own");
  await expect(page.locator("main > .night")).toHaveCSS("background-color", "rgb(255, 255, 238)");
  await expect(page.locator("#far")).toHaveCSS("color", "rgb(0, 51, 0)");
  await expect(page.getByText("Away")).toHaveCSS("color", "rgb(170, 0, 0)");
  await expect(page.locator("#heading")).toHaveCSS("letter-spacing", "3px");
});

for (const mode of ["frame", "scripted", "readable", "closed"]) {
  test(`a frame follows its content, and its links work: ${mode}`, async ({ page }) => {
    await load(page, `/${mode}/own`);
    const frame = await frameOf(page);
    await expect(page.locator("iframe")).toHaveAttribute("title", "Our own page");
    await expect.poll(() => heightOf(page)).toBeGreaterThan(1200);
    await expectNoScrollBar(frame);
    if (mode === "frame" || mode === "scripted") {
      await expect.poll(() => frame.evaluate("window.log")).toEqual(STEPS);
      await expectNoScrollBar(frame);
      const height = await heightOf(page);
      await frame.getByText("Grow").click();
      await expect.poll(() => heightOf(page)).toBe(height + 300);
      await frame.getByText("Toggle").click();
      await expect.poll(() => heightOf(page)).toBe(height);
    }
    // A browser lets a frame that is closed to both scripts and the outer page scroll only itself.
    if (mode === "closed") return;
    await frame.getByText("Down", { exact: true }).click();
    await expect(frame.locator("#far")).toBeInViewport();
    if (mode !== "frame") return;
    await frame.getByText("Away").click();
    await page.waitForURL(`${server.url}/plain`);
    await page.goBack();
    await expect((await frameOf(page)).locator("#written")).toHaveCount(1);
  });
}

test("a frame around a page that is sized by its window stops growing", async ({ page }) => {
  await load(page, "/tall");
  await expect.poll(() => heightOf(page)).toBeGreaterThan(300);
  await expect((await frameOf(page)).locator("html")).toHaveCSS("overflow-y", "hidden");
  expect(await heightOf(page)).toBeLessThan(400);
});

test("a frame is whole again on Back", async ({ page }) => {
  await ARRIVALS["a Link"](page, "/frame/own");
  await follow(page, "/plain");
  await page.goBack();
  const frame = await frameOf(page);
  await expect.poll(() => frame.evaluate("[document.compatMode, window.log]")).toEqual(["BackCompat", STEPS]);
  await expectNoScrollBar(frame);
});

async function underPolicy(page: Page, path: string, sources: string): Promise<void> {
  await page.route(`**${path}`, async (route) => {
    const response = await route.fetch();
    // Next's own inline scripts come last. It gives them the nonce when it renders for a request that has a policy.
    const body = (await response.text()).replace(/id="_R_".*/s, (last) =>
      last.replaceAll("<script>", '<script nonce="n">'),
    );
    await route.fulfill({
      response,
      body,
      headers: { ...response.headers(), "content-security-policy": `script-src ${sources}` },
    });
  });
}

test("scripts run under a policy that allows inline ones but no data: URL", async ({ page, browserErrors }) => {
  await underPolicy(page, "/styles/own", "'self' 'unsafe-inline'");
  await load(page, "/styles/own");
  await expect.poll(() => page.evaluate("window.log")).toEqual(STEPS);
  forgive(browserErrors, /script 'data:/);
});

for (const [sources, steps] of Object.entries({
  "'self'": ["first", "deferred"],
  "'self' 'nonce-n'": ["first", "nonce", "deferred"],
  "'self' 'nonce-n' data:": ["first", "nonce", "deferred"],
  "'self' 'unsafe-inline'": ["first", "inline", "nonce", "deferred"],
  "'self' 'unsafe-inline' data:": ["first", "inline", "nonce", "deferred"],
})) {
  test(`script-src ${sources} runs the scripts that it allows, once`, async ({ page, browserErrors }) => {
    await underPolicy(page, "/policy", sources);
    // Next itself needs inline scripts.
    const hydrates = sources !== "'self'";
    await (hydrates ? load(page, "/policy") : page.goto(`${server.url}/policy`));
    await expect.poll(() => page.evaluate("window.log")).toEqual(steps);
    await page.waitForLoadState("networkidle");
    expect(await page.evaluate("window.log")).toEqual(steps);
    forgive(browserErrors, hydrates ? /Content Security Policy/ : /Content Security Policy|Connection closed|#412/);
  });
}

test("a result with no script or style ships no JavaScript of ours", async ({ page, request }) => {
  await load(page, "/plain");
  const sources = await page.evaluate(() => [...document.scripts].map(({ src }) => src).filter(Boolean));
  expect(sources.filter((src) => src.startsWith("data:"))).toEqual([]);
  for (const src of sources) expect(await (await request.get(src)).text()).not.toContain("xml-transform");
});
