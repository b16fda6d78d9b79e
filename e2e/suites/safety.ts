import { expect, open, test } from "../support/test";

const ESCAPE = '<img id="injected" src="data:," onerror="window.escaped=1"><script>window.escaped=1</script>';
const OPENERS = ['">', "'>", "</p>", "</script>", "</SCRIPT >", "<!--<script>", "</style>", "</textarea>", "</title>"];
const TEXTS = [...OPENERS, "</noscript>", "-->", "--!>", ">", "->", "?>", "]]>", "&lt;"].map(
  (opener) => opener + ESCAPE,
);

const UNSAFE =
  `<p onclick="window.escaped=1" xml-transform-attributes='[["onclick","1"]]'>Kept <a href="javascript:window.escaped=1">link</a></p>` +
  `${ESCAPE}<svg onload="window.escaped=1"></svg><iframe srcdoc="<script>parent.escaped=1</script>"></iframe>`;

/** What a visitor can and cannot do to a production server. */
export function testSafety(url: () => string, folder: () => string): void {
  const address = (path: string, query: Record<string, string>): string =>
    `${url()}/${path}?${new URLSearchParams(query)}`;

  for (const engine of ["xslt1", "saxon"]) {
    for (const path of ["component", "route"]) {
      const result = path === "route" ? "html" : "#result";

      test(`text stays text in a ${path} on ${engine}`, async ({ page }) => {
        await page.route("**/favicon.ico", (route) => route.fulfill({ status: 204 }));
        for (const text of TEXTS) {
          const target = address(path, { sheet: "places", engine, text });
          await (path === "route" ? page.goto(target) : open(page, target, "#result"));
          const found = await page.locator(result).evaluate((root) => ({
            escaped: "escaped" in window || document.getElementById("injected") !== null,
            elements: [...root.querySelectorAll(":not(head, body, title)")]
              .map((element) => element.localName)
              .join(" "),
            texts: [...root.querySelectorAll("p, textarea, svg style")].map((element) => element.textContent),
            attributes: [...root.querySelectorAll("p")].map((element) => element.title),
            titles: [...new Set([...document.querySelectorAll("title")].map((element) => element.text))].filter(
              (title) => title !== "From the layout",
            ),
          }));
          const places = "p script style textarea noscript svg style hr";
          expect(found, text).toEqual({
            escaped: false,
            elements: `${places} div ${places}`,
            texts: Array(6).fill(text),
            attributes: [text, text],
            titles: [text],
          });
        }
      });

      test(`sanitize disarms markup in a ${path} on ${engine}`, async ({ page }) => {
        await page.route("**/favicon.ico", (route) => route.fulfill({ status: 204 }));
        const query = { sheet: "markup", engine, text: UNSAFE };
        await page.goto(address(path, query));
        await page.waitForFunction("window.escaped");
        await page.goto(address(path, { ...query, sanitize: "" }));
        await page.locator(result).getByText("link").click();
        await expect(page.locator(`${result} p`)).toHaveText("Kept link");
        expect(await page.locator(result).innerHTML()).not.toMatch(/window\.escaped|parent\.escaped|onclick|<script/);
        expect(await page.evaluate("window.escaped")).toBeUndefined();
      });
    }

    test(`text cannot write a response header on ${engine}`, async ({ request }) => {
      const text = "text/html\r\nSet-Cookie: escaped=1";
      for (const sheet of engine === "saxon" ? ["places", "media-type"] : ["places"]) {
        const headers = (await request.get(address("route", { sheet, engine, text }))).headers();
        expect(JSON.stringify(headers)).not.toContain("escaped");
        expect(headers["x-content-type-options"]).toBe("nosniff");
      }
    });
  }

  test("a visitor sees no path and no stack", async ({ page, request }) => {
    const expectNoDetail = (text: string): void => {
      for (const detail of [folder(), ".xsl", "Failed in", "XmlTransformError", "    at "])
        expect(text).not.toContain(detail);
    };
    for (const query of [{ sheet: "call", call: "fail" }, { sheet: "missing" }] as Record<string, string>[]) {
      const response = await request.get(address("route", query));
      expect([response.status(), await response.text()]).toEqual([500, "Internal Server Error\n"]);
      expectNoDetail(await (await request.get(address("component", query))).text());
      await open(page, address("component", { ...query, fallback: "" }), "#result");
      await expect(page.locator("#result")).toHaveText("Sorry");
      expectNoDetail(await page.content());
    }
    for (const name of ["three", "..%2F..%2F..%2Foutside"]) {
      const response = await request.get(`${url()}/notes/${name}`);
      expect([response.status(), await response.text()]).toEqual([404, "Not Found\n"]);
    }
  });
}
