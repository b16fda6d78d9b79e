import { expect, test, vi } from "vitest";
import * as main from "../index.js";
import * as next from "../next.js";
import * as browser from "./browser.js";
import * as edge from "./edge.js";

const react = vi.hoisted(() => ({ version: "" }));
vi.mock("react", async (original) => ({
  ...(await original()),
  get version() {
    return react.version;
  },
}));

test("a browser's bundle finds every name of the server's entry points", () => {
  expect(Object.keys(browser).sort()).toEqual(Object.keys({ ...main, ...next }).sort());
});

test.each([
  ["19.3.0-canary-1", /^next-xml-transform runs only on the server.*"use client"/],
  ["19.3.0", /the Pages Router has none.*getStaticProps/],
])("under React %s it is told what to do", (version, advice) => {
  react.version = version;
  expect(browser.XmlTransform).toThrow(advice);
});

test("the Edge runtime has all of /next, but the preview is refused", () => {
  expect(Object.keys(edge).sort()).toEqual(Object.keys(next).sort());
  expect(edge.createXmlRoute).toBe(next.createXmlRoute);
  expect(edge.XmlPreview).toThrow(/needs the Node.js runtime/);
});
