// The same tests run on Chromium's own XSLT, and on the polyfill in a Chromium that has none.
import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { test as base, chromium, expect, type Page } from "@playwright/test";
import { CHECKOUT } from "./support/apps";
import { serveFolder } from "./support/static-site.mjs";

type Site = Awaited<ReturnType<typeof serveFolder>>;

function testWith(flag: string) {
  return base.extend<{ page: Page }, { site: Site }>({
    site: [
      // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the fixtures that are needed from this pattern
      async ({}, use) => {
        const site = await serveFolder(join(CHECKOUT, "e2e/apps/static"));
        await use(site);
        site.stop();
      },
      { scope: "worker" },
    ],
    page: async ({ site }, use) => {
      const browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH, args: [flag] });
      await use(await browser.newPage({ baseURL: site.url }));
      await browser.close();
    },
  });
}

const ours = testWith("--disable-blink-features=XSLT");
const native = testWith("--enable-blink-features=XSLT");

const sheet = (body: string, declarations = ""): string =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${declarations}\n<xsl:template match="/">${body}</xsl:template></xsl:stylesheet>`;

/** The type and markup of `transformToDocument`'s result. */
function documentFrom(page: Page, stylesheet: string, source = "<a>1</a>"): Promise<string | null> {
  return page.evaluate(
    (texts) => {
      const [style, input] = texts.map((text) => new DOMParser().parseFromString(text, "text/xml").documentElement);
      const processor = new XSLTProcessor();
      processor.importStylesheet(style);
      const result = processor.transformToDocument(input);
      return result && `${result.contentType} ${result.doctype?.name} ${result.documentElement.outerHTML}`;
    },
    [stylesheet, source],
  );
}

const HTML = 'method="html"';
const attribute = (name: string, uri: string): string => `<xsl:attribute name="${name}" namespace="${uri}"/>`;
/** The attributes of `xsl:output`, a template, and a part of the result. */
const WAYS = [
  [HTML, '<p><input checked="no">x<b>y</b></input>z</p>', '<p><input checked="">z</p>'],
  [HTML, '<p><a href=" a é"/><q cite="é"/></p>', '<a href=" a%20%C3%A9"></a><q cite="é">'],
  [HTML, "<xmp>a &lt; b</xmp>", "<xmp>a < b</xmp>"],
  [HTML, "<html><head><title/></head></html>", '<head>\n<meta charset="UTF-8">\n<title></title>\n</head>'],
  [HTML, '<html><head><meta charset="latin1"/></head></html>', '<head><meta charset="UTF-8"></head>'],
  [HTML, "<div><head><title/></head></div>", "<div><title></title></div>"],
  [HTML, '<p xmlns="http://www.w3.org/1999/xhtml"><br/></p>', "<br><br></p>"],
  ['doctype-public="p"', "<r><xsl:comment/></r>", "application/xml r <r/>"],
  ["", `<r>${attribute("a", "urn:a")}${attribute("a", "urn:b")}</r>`, 'ns_1:a="" ns_1_1:a=""'],
  [
    'method="xml" doctype-public="-//W3C//DTD XHTML 1.0 Strict//EN" doctype-system="s"',
    '<html><head/><a name="n"/></html>',
    'xhtml"><head><meta http-equiv="Content-Type" content="text/html; charset=UTF-8" /></head><a name="n" id="n">',
  ],
];

for (const [name, test] of Object.entries({ native, ours })) {
  test(`${name}: an application sorts by a parameter, and by editing its stylesheet`, async ({ page }) => {
    await page.goto("/index.html");
    expect(await page.evaluate(() => String(XSLTProcessor).includes("[native code]"))).toBe(name === "native");
    const titles = page.locator("tbody td:first-child");
    await expect(titles).toHaveText(["Frankenstein", "Moby-Dick", "Dracula"]);
    await expect(page.locator("td > em")).toHaveText("A whale");
    await page.getByText("Reverse").click();
    await expect(titles).toHaveText(["Dracula", "Moby-Dick", "Frankenstein"]);
    await page.getByText("Reverse").click();
    await page.getByText("By title").click();
    await expect(titles).toHaveText(["Dracula", "Frankenstein", "Moby-Dick"]);
  });

  test(`${name}: each method gives its kind of document, and a failure gives null`, async ({ page }) => {
    await page.goto("/index.html");
    expect(await documentFrom(page, sheet('<b xmlns="urn:b"><xsl:value-of select="a"/></b>'))).toBe(
      'application/xml undefined <b xmlns="urn:b">1</b>',
    );
    const html = sheet("<html><head/></html>", '<xsl:output method="html" version="5" indent="no"/>');
    expect(await documentFrom(page, html)).toBe(
      'text/html html <html><head><meta charset="UTF-8"></head><body></body></html>',
    );
    expect(await documentFrom(page, sheet("a &lt; b", '<xsl:output method="text"/>'))).toMatch(
      /^application\/xhtml\+xml html <html .*<pre>a &lt; b<\/pre>/s,
    );
    expect(await documentFrom(page, sheet('<xsl:value-of select="1 +"/>'))).toBeNull();
    expect(await documentFrom(page, sheet('<xsl:message terminate="yes"/>'))).toBeNull();
  });

  test(`${name}: results are written in Chromium's ways`, async ({ page }) => {
    await page.goto("/index.html");
    for (const [output, body, expected] of WAYS)
      expect(await documentFrom(page, sheet(body, `<xsl:output ${output}/>`)), body).toContain(expected);
  });

  test(`${name}: the class checks its arguments, and takes a fragment of HTML as a source`, async ({ page }) => {
    await page.goto("/index.html");
    const found = await page.evaluate((text) => {
      const processor = new XSLTProcessor();
      const failure = (method: string, ...given: unknown[]): unknown => {
        try {
          return processor[method](...given);
        } catch (error) {
          return String(error).split("': ")[1];
        }
      };
      processor.importStylesheet(new DOMParser().parseFromString(text, "text/xml"));
      return [
        XSLTProcessor.name,
        Object.keys(XSLTProcessor.prototype).length,
        failure("setParameter", "p", 1),
        failure("importStylesheet", { nodeType: 1 }),
        processor.transformToFragment(document.createRange().createContextualFragment("<p>x</p>"), document)
          .textContent,
      ];
    }, sheet('<xsl:value-of select="p"/>'));
    expect(found).toEqual([
      "XSLTProcessor",
      8,
      "3 arguments required, but only 2 present.",
      "parameter 1 is not of type 'Node'.",
      "x",
    ]);
  });

  test(`${name}: an XML file shows as its page`, async ({ page }) => {
    await page.goto("/books.xml");
    await expect(page).toHaveTitle("Library");
    await expect(page.locator("#steps")).toHaveText("headfilergb(1, 2, 3)load");
    await expect(page.locator("#steps br")).toHaveCount(3);
    await expect(page.locator("td").first()).toHaveCSS("color", "rgb(4, 5, 6)");
    await expect(page.locator("p")).toHaveText("Written");
    await page.locator("h1").click();
    await expect(page.locator("h1")).toHaveText("BücherHR");
    await page.screenshot({ path: test.info().outputPath("page.png") });
  });
}

function consoleOf(page: Page): () => string {
  const lines: string[] = [];
  page.on("console", (message) => lines.push(message.text()));
  return () => lines.join("\n");
}

ours("a failure names its line, deep recursion needs no await, and no other origin is read", async ({ page, site }) => {
  const logged = consoleOf(page);
  await page.goto("/index.html");
  await documentFrom(page, sheet('<xsl:value-of select="1 +"/>'));
  expect(logged()).toMatch(/XSLTProcessor: stylesheet:2:\d+: /);
  const call = (n: string): string =>
    `<xsl:call-template name="down"><xsl:with-param name="n" select="${n}"/></xsl:call-template>`;
  const down = `<xsl:template name="down"><xsl:param name="n"/><xsl:if test="$n">${call("$n - 1")}.</xsl:if></xsl:template>`;
  expect(await documentFrom(page, sheet(`<r>${call("9000")}</r>`, down))).toContain(`<r>${".".repeat(9000)}</r>`);
  const other = await serveFolder(join(CHECKOUT, "e2e/apps/static"));
  const reading = sheet(`<r><xsl:value-of select="count(document('${other.url}/books.xml'))"/></r>`);
  expect(await documentFrom(page, reading)).toContain("<r>0</r>");
  expect(await documentFrom(page, sheet("<r/>", `<xsl:import href="${other.url}/xsl/row.xsl"/>`))).toBeNull();
  other.stop();
  expect([other.requests, site.requests.includes("/xsl/row.xsl")]).toEqual([[], true]);
});

ours("under a policy that forbids eval, the polyfill names compiled modules", async ({ page }) => {
  await page.goto(`/books.xml?csp=${encodeURIComponent("script-src 'self'")}`);
  await expect(page.getByRole("alert")).toContainText(/forbids eval.*compiled module/);
});

ours(
  "/browser reads paths from the page, and loads XSLT 3.0 only for a stylesheet that needs it",
  async ({ page, site }) => {
    await page.goto("/blank.html");
    const run = async (options: object): Promise<[string, boolean]> => {
      site.requests.length = 0;
      const script = `import("/package/index.js").then(({ transform }) => transform(${JSON.stringify(options)})).then(({ text }) => text)`;
      return [await page.evaluate(script), site.requests.some((path) => path.includes("/v3-"))];
    };
    const documentSource = "books.xml";
    expect(await run({ documentSource, transformSource: "xsl/page.xsl" })).toEqual([
      expect.stringContaining("Bücher"),
      false,
    ]);
    const later = sheet("<xsl:value-of select=\"//@year, doc('xsl/words.xml')\"/>", '<xsl:output method="text"/>');
    expect(await run({ documentSource, transformContent: later.replace("1.0", "3.0") })).toEqual([
      "1851 1818 1897 Bücher",
      true,
    ]);
  },
);

base("in a Firefox without XSLT, the application and the XML file work", async () => {
  base.skip(spawnSync("firefox-esr", ["--version"]).error !== undefined, "Debian's firefox-esr is not installed.");
  const profile = base.info().outputPath("profile");
  mkdirSync(profile, { recursive: true });
  // With no DNS, it cannot call home.
  const settings = { "dom.xslt.enabled": false, "network.dns.disabled": true };
  const lines = Object.entries(settings).map(([name, value]) => `user_pref("${name}", ${value});\n`);
  writeFileSync(join(profile, "user.js"), lines.join(""));
  const site = await serveFolder(join(CHECKOUT, "e2e/apps/static"));
  const args = ["--headless", "--no-remote", "--profile", profile, `${site.url}/report.html`];
  const firefox = spawn("firefox-esr", args, { stdio: "ignore" });
  try {
    const report = (): string | undefined => site.requests.find((path) => path.startsWith("/report/"));
    await expect.poll(report, { timeout: 80_000 }).toBeDefined();
    expect(JSON.parse(decodeURIComponent(report().slice("/report/".length)))).toEqual({
      isNative: false,
      titles: "Dracula,Moby-Dick,Frankenstein",
      page: ["Library", "Bücher,Written,headfilergb(1, 2, 3)load", "rgb(4, 5, 6)"],
    });
  } finally {
    firefox.kill();
    site.stop();
  }
});

base("the polyfill is at most 100 kB gzipped", () => {
  expect(gzipSync(readFileSync(join(CHECKOUT, "dist/browser/polyfill.js"))).length).toBeLessThanOrEqual(100_000);
});
