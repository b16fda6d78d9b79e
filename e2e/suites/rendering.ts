import type { Page } from "@playwright/test";
import { CASES } from "../apps/full/lib/cases";
import { expect, open, test } from "../support/test";

/** Runs in the browser: the DOM under an element, beside what the browser itself makes of the same HTML there. */
function compareWithBrowser([id, html]: string[]): { actual: unknown; expected: unknown } {
  const describe = (parent: Element): unknown[] => {
    const holder = parent instanceof HTMLTemplateElement ? parent.content : parent;
    const dropsSpace = /^(table|tbody|tr)$/.test(parent.localName);
    if (parent instanceof HTMLTextAreaElement) return [parent.value];
    return [...holder.childNodes].flatMap((node): unknown[] => {
      if (node instanceof Text) return dropsSpace && node.data.trim() === "" ? [] : [node.data];
      if (!(node instanceof Element)) return [];
      // An option that React makes in the browser is selected by its property, which `state` has.
      const attributes = [...node.attributes]
        .filter(({ name }) => name !== "selected")
        .map(({ name, value }) => [name, name === "style" ? (node as HTMLElement).style.cssText : value]);
      const { value, checked, selected } = node as HTMLInputElement & HTMLOptionElement;
      const state = { value, checked, selected };
      return [
        {
          name: node.localName,
          uri: node.namespaceURI,
          ...Object.fromEntries(attributes),
          state,
          nodes: describe(node),
        },
      ];
    });
  };
  const actual = document.getElementById(id) as Element;
  const expected = actual.cloneNode() as Element;
  expected.innerHTML = html;
  return { actual: describe(actual), expected: describe(expected) };
}

async function expectEveryCase(page: Page): Promise<void> {
  await expect(page.locator("#mapped-0")).toBeVisible();
  await expect(page.locator("[xml-transform-attributes]")).toHaveCount(0);
  for (const [index, [name, , html]] of CASES.entries()) {
    for (const kind of ["plain", "mapped"]) {
      const { actual, expected } = await page.evaluate(compareWithBrowser, [`${kind}-${index}`, html]);
      expect.soft(actual, `${name}, ${kind}`).toEqual(expected);
    }
  }
  await page.locator("#top").first().click();
  await expect(page.locator("#top").first()).toHaveText("clicked");
}

async function expectWholePage(page: Page): Promise<void> {
  const heading = page.locator("main > h1");
  await expect(heading).toHaveText("Café €");
  await expect(heading).toHaveCSS("color", "rgb(1, 2, 3)");
  await expect(heading).toHaveCSS("letter-spacing", "3px");
  await expect(page.locator("head > meta[name=keywords]")).toHaveAttribute("content", "xml, xslt");
  await expect(page).toHaveTitle("From the stylesheet");
}

export const SOURCES = (prefix: string): string[] => [
  ...Array(3).fill(`${prefix}: HELLO! (signed)`),
  "erehweslE",
  "enilnI",
  `${prefix}: 3 2.50 E9`,
  "6",
];

/** What holds wherever the full application runs, a static export included. */
export function testRendering(url: () => string): void {
  test("renders files, imports and inline XML, on both engines, with code-behind", async ({ page }) => {
    await open(page, `${url()}/sources`);
    await expect(page.locator("#sources > p")).toHaveText(SOURCES("Note"));
    await open(page, `${url()}/pages/two`);
    await expect(page.locator("main > p")).toHaveText("Note: TWO! (signed)");
  });

  test("gives the DOM of the serialized HTML on first load", async ({ page }) => {
    await open(page, `${url()}/dom`, `#mapped-${CASES.length - 1}`);
    await expectEveryCase(page);
  });

  test("gives the same DOM after a navigation", async ({ page }) => {
    await open(page, `${url()}/plain`);
    await page.getByRole("link", { name: "dom" }).click();
    await expectEveryCase(page);
  });

  test("a whole page takes effect inside the layout, until the next page", async ({ page }) => {
    await open(page, `${url()}/whole-page`, "main > h1");
    await expectWholePage(page);
    await page.getByRole("link", { name: "plain" }).click();
    await expect(page).toHaveTitle("From the layout");
    await page.getByRole("link", { name: "whole-page" }).click();
    await expectWholePage(page);
    await open(page, `${url()}/two-titles`, "main > h1");
    await expectWholePage(page);
  });

  test("mapped elements become server and client components", async ({ page }) => {
    await open(page, `${url()}/components`, "td > button");
    await expect(page.locator("main > table > tbody > tr > th")).toHaveText(["Hello", "Link"]);
    await page.getByRole("button", { name: "Count 5" }).click();
    await expect(page.getByRole("button", { name: "Count 6" })).toBeVisible();
    await page.evaluate("window.samePage = true");
    await page.locator("a.away").click();
    await expect(page.getByText("No transform")).toBeVisible();
    expect(await page.evaluate("window.samePage")).toBe(true);
  });
}
