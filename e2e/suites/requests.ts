import { expect, forgive, open, test } from "../support/test";
import { SOURCES } from "./rendering";

/** What needs a server, in development or production. */
export function testRequests(url: () => string): void {
  test("transforms on request, on both engines, with code-behind", async ({ page }) => {
    await open(page, `${url()}/on-request?prefix=Asked`, "#sources");
    await expect(page.locator("#sources > p")).toHaveText(SOURCES("Asked"));
  });

  test("an extension can read cookies", async ({ page, context }) => {
    await context.addCookies([{ name: "flavour", value: "ginger", url: url() }]);
    await open(page, `${url()}/cookie`, "main > p");
    await expect(page.locator("main > p")).toHaveText("ginger");
  });

  for (const engine of ["xslt1", "saxon"]) {
    test(`notFound() and redirect() pass through on ${engine}`, async ({ page, request, browserErrors }) => {
      const query = `?sheet=call&fallback&engine=${engine}&call=`;
      expect((await request.get(`${url()}/route${query}notFound`)).status()).toBe(404);
      const moved = await request.get(`${url()}/route${query}redirect`, { maxRedirects: 0 });
      expect([moved.status(), moved.headers().location]).toEqual([307, "/pair"]);
      await page.goto(`${url()}/component${query}notFound`);
      await expect(page.getByText("This page could not be found.")).toBeVisible();
      await page.goto(`${url()}/component${query}redirect`);
      await expect(page).toHaveURL(`${url()}/pair`);
      // React reports that the server gave up on the Suspense boundary.
      forgive(browserErrors, /error #419|Switched to client rendering/);
    });
  }

  test("a route answers in the stylesheet's encoding, and with 304", async ({ page, request }) => {
    const response = await request.get(`${url()}/page.html`);
    expect(response.headers()["content-type"]).toBe("text/html; charset=iso-8859-1");
    expect((await response.body()).toString("latin1")).toMatch(/<h1>Café &(#8364|euro);<\/h1>/);
    const headers = { "if-none-match": response.headers().etag };
    expect((await request.get(`${url()}/page.html`, { headers })).status()).toBe(304);
    await page.route("**/favicon.ico", (route) => route.fulfill({ status: 204 }));
    await page.goto(`${url()}/page.html`);
    await expect(page.locator("h1")).toHaveText("Café €");
  });

  test("a live transform starts from the server's content, and keeps each result while the next loads", async ({
    page,
  }) => {
    const waiting: (() => void)[] = [];
    await page.route("**/notes/one?*", (route) => void waiting.push(() => route.continue()));
    const answer = async (): Promise<void> => {
      await expect.poll(() => waiting.length).toBeGreaterThan(0);
      for (const release of waiting.splice(0)) release();
    };
    await open(page, `${url()}/live`, "#live");
    const live = page.locator("#live");
    await expect(live).toHaveText("Server: ONE! (signed)");
    await answer();
    await expect(live).toHaveText("Client: ONE! (signed)");
    await page.locator("input").fill("<b>&");
    await expect(live).toHaveAttribute("aria-busy", "true");
    await expect(live).toHaveText("Client: ONE! (signed)");
    await answer();
    await expect(live).toHaveText("<b>&: ONE! (signed)");
    await expect(page.locator("output")).toHaveText("<p>Note: TWO! (signed)</p>");
  });
}
