import { expect, test } from "vitest";
import { allowsHost, limitsOf, policyOf } from "../sources/policy.js";
import { readInputs } from "./inputs.js";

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
