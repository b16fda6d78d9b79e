import { test as base, expect, type Page } from "@playwright/test";

/** Fails any test during which the browser logs an error, as React does for each hydration mismatch. */
export const test = base.extend<{ browserErrors: string[] }>({
  browserErrors: [
    async ({ page }, use) => {
      const errors: string[] = [];
      page.on("console", (message) => {
        const { url } = message.location();
        // The browser asks for an icon by itself, at moments of its own choosing.
        if (message.type() === "error" && !url.endsWith("/favicon.ico")) errors.push(`${message.text()} (${url})`);
      });
      page.on("pageerror", (error) => errors.push(error.message));
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };

/** Takes out the errors that a test provokes on purpose. */
export function forgive(errors: string[], pattern: RegExp): void {
  errors.splice(0, errors.length, ...errors.filter((error) => !pattern.test(error)));
}

/** Opens a page, and waits until React has taken over `selector`. */
export async function open(page: Page, url: string, selector: string = "main > *"): Promise<void> {
  await page.goto(url);
  await page.waitForFunction(
    (target) => Object.keys(document.querySelector(target) ?? {}).some((key) => key.startsWith("__reactFiber")),
    selector,
  );
}
