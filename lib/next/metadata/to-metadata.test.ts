import { getImplicitTags } from "next/dist/server/lib/implicit-tags.js";
import { expect, test } from "vitest";
import { pathOf } from "./to-metadata.js";

test.each([
  ["/page", "/", null, "/"],
  ["/(site)/docs/page/page", "/docs/page", null, "/docs/page"],
  ["/docs/page/page", "/docs/page", null, "/docs/page"],
  ["/docs/[name]/page", "/docs/a", null, "/docs/a"],
  ["/docs/[name]/page", "/docs/[name]", new Map([["name", ""]]), undefined],
])("finds the path of %s at %s in the tags of the installed Next", async (route, path, unknown, expected) => {
  expect(pathOf({ type: "prerender", implicitTags: await getImplicitTags(route, path, unknown) })).toBe(expected);
});
