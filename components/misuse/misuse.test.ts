import { expect, test } from "vitest";
import * as core from "../../lib/core/index.js";
import * as main from "../index.js";
import * as next from "../next.js";
import * as browser from "./browser.js";

test("a browser's bundle finds every name of the server's entry points, and is told what to do", () => {
  expect(Object.keys(browser).sort()).toEqual(Object.keys({ ...core, ...main, ...next }).sort());
  expect(browser.XmlTransform).toThrow(/^next-xml-transform runs only on the server/);
});

test("the Edge runtime is refused on import", async () => {
  await expect(import("./edge.js")).rejects.toThrow(/^next-xml-transform needs the Node.js runtime/);
});
