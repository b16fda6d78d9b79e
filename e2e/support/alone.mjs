// Shows a result in Chromium, alone and inside a layout, with no Next in between. It uses the built package.
import { createServer } from "node:http";
import { chromium } from "@playwright/test";
import { renderToStaticMarkup } from "react-dom/server";
import { XmlTransform } from "../../dist/components/index.js";
import { findChromium } from "./find-chromium.mjs";

const RAW = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" doctype-system="about:legacy-compat"/>
  <xsl:template match="/"><xsl:value-of select="." disable-output-escaping="yes"/></xsl:template></xsl:stylesheet>`;
const TYPES = { css: "text/css", js: "text/javascript", svg: "image/svg+xml" };

/** The options for a transform whose result is this HTML. */
export const resultOf = (html) => ({ data: html, transformContent: RAW });

export const rendered = async (props) => renderToStaticMarkup(await XmlTransform(props));

/** A page whose own elements are of the kinds that results have rules for. */
export const inLayout = (markup, head = "") =>
  `<!doctype html>${head}<body><nav class="a"><p class="b">Above</p></nav><main>${markup}</main><div class="a"><p>Below</p></div>`;

/** `show` loads HTML from a loopback server, which also has `files`. The browser reaches no other host. */
export async function openBrowser() {
  let served = {};
  const server = createServer(({ url }, response) => {
    const name = new URL(url, "http://localhost").pathname.slice(1);
    const body = name === "" ? served.html : served.files[name];
    const type = TYPES[name.split(".").at(-1)] ?? "text/html;charset=utf-8";
    response.writeHead(body === undefined ? 404 : 200, { "content-type": type, ...served.headers }).end(body);
  });
  await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  const page = await browser.newPage();
  return {
    page,
    async show(html, files = {}, headers = {}) {
      served = { html, files, headers };
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      return page;
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** For each element within `selector`, its name and its computed styles. The sizes that layout gives are left out. */
export function stylesWithin(page, selector, most = undefined) {
  return page.evaluate(
    ([within, count]) => {
      const sizes = /^(?:(?:min-)?(?:width|height|inline-size|block-size)|.*-origin|inset-.*|top|right|bottom|left)$/;
      const names = [...getComputedStyle(document.body)].filter((name) => !sizes.test(name) && !name.startsWith("--"));
      const elements = [...document.querySelectorAll(within)].filter(
        (element) => !element.matches("script,style,link,meta,title,slot,slot *,xml-transform-head,xml-transform-body"),
      );
      return elements.slice(0, count).map((element) => {
        const style = getComputedStyle(element);
        const { content } = getComputedStyle(element, "::before");
        return [
          element.localName,
          `content:${content}`,
          ...names.map((name) => `${name}:${style.getPropertyValue(name)}`),
        ].join("\n");
      });
    },
    [selector, most],
  );
}

/** Each property in which two such lists differ, with the first element that shows it. */
export function differences(actual, expected) {
  if (actual.length !== expected.length) return [`${actual.length} elements, not ${expected.length}`];
  const found = new Map();
  for (const [index, styles] of actual.entries()) {
    const [own, others] = [styles.split("\n"), expected[index].split("\n")];
    for (const [at, line] of own.entries()) {
      if (line !== others[at] && !found.has(at)) found.set(at, `${own[0]} ${index}: ${line}, not ${others[at]}`);
    }
  }
  return [...found.values()];
}
