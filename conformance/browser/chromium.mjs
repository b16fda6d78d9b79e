// Opens a page in a Chromium that still has XSLT, beside a folder of cases.
import { chromium } from "@playwright/test";
import { findChromium } from "../../e2e/support/find-chromium.mjs";
import { serveFolder } from "../../e2e/support/static-site.mjs";
import { preparePage } from "./in-page.mjs";

/** Some cases name other hosts, which must not be asked. */
const POLICY = "default-src 'self' 'unsafe-eval'";

/** Gives `work` a function that calls one of in-page.mjs's. That gives nothing where Chromium's own XSLT crashes. */
export async function withChromium(root, work) {
  const site = await serveFolder(root);
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--enable-blink-features=XSLT"] });
  async function open() {
    const page = await browser.newPage();
    await page.goto(`${site.url}/blank.html?csp=${encodeURIComponent(POLICY)}`);
    if (!(await page.evaluate(() => "XSLTProcessor" in window)))
      throw new Error("This Chromium has no XSLT to compare with.");
    await page.evaluate(preparePage);
    return page;
  }
  try {
    let page = await open();
    return await work(async (name, { xml, xsl, options }) => {
      try {
        return await page.evaluate(([name, given]) => window[name](given), [name, { xml, xsl, options }]);
      } catch (error) {
        if (!/crashed/.test(error.message)) throw error;
        page = await open();
        return undefined;
      }
    });
  } finally {
    await browser.close();
    site.stop();
  }
}
