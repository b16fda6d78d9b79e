import { expect, onTestFinished, test, vi } from "vitest";
import { failureOf } from "../core/testing/fixtures.js";
import { allowsHost, limitsOf, policyOf } from "../sources/policy.js";
import { readInputs } from "./inputs.js";
import { transformInputs } from "./transformer.js";

test.each([
  ["http://a.example/d.xml", "https://a.example/e.xml", true],
  ["http://a.example:8080/d.xml", "https://a.example/d.xml", true],
  ["http://a.example/d.xml", "https://b.example/d.xml", false],
  ["http://a.example/d.xml", "http://a.example:81/d.xml", false],
  ["https://a.example/d.xml", "http://a.example/d.xml", false],
])("naming %s allows a redirect to %s: %s", async (named, target, expected) => {
  const { common } = await readInputs(named, [], {});
  expect(allowsHost(new URL(target), policyOf(common, limitsOf(undefined)))).toBe(expected);
});

test("a transform follows the redirect to https, and none to another host", async () => {
  const moves = { "http://a.example/d": "https://a.example/d", "http://a.example/e": "https://b.example/e" };
  const asked = [];
  vi.stubGlobal("fetch", async ({ href }) => {
    asked.push(href);
    return href in moves ? Response.redirect(moves[href], 301) : new Response("<moved/>");
  });
  onTestFinished(() => void vi.unstubAllGlobals());
  const run = async (url) => transformInputs(await readInputs(url, [], {}), {});
  expect((await run("http://a.example/d")).text).toContain("<moved/>");
  expect((await failureOf(run("http://a.example/e"))).code).toBe("access-denied");
  expect(asked).toEqual(["http://a.example/d", "https://a.example/d", "http://a.example/e"]);
});
