import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { policyOf } from "./request-policy.js";

const request = (policy, more = {}) => ({
  type: "request",
  headers: new Headers({ "content-security-policy": policy, ...more }),
});

test.each([
  ["script-src 'self' 'nonce-a=' 'strict-dynamic'; style-src 'self' 'nonce-a='", ["a=", true, true]],
  ["default-src 'nonce-a'; style-src 'unsafe-inline'", ["a", false, true]],
  ["script-src 'nonce-a' 'unsafe-inline'; script-src-attr 'unsafe-inline'", ["a", false, false]],
  ["script-src 'self'; style-src 'nonce-a'", undefined],
  [`script-src 'nonce-"><b>'`, undefined],
])("reads %s", (header, expected) => {
  const policy = policyOf(request(header));
  expect(policy && [policy.nonce, policy.refusesInlineStyles, policy.refusesHandlers]).toEqual(expected);
});

test("tells a navigation from a full load, and leaves the headers of all but a request alone", () => {
  expect(policyOf(request("script-src 'nonce-a'", { "sec-fetch-dest": "empty" }))?.isNavigation).toBe(true);
  expect(policyOf({ ...request("script-src 'nonce-a'"), type: "private-cache" })).toBeUndefined();
});

// Next's storages stay on the global object for good, so they get a process of their own.
test("finds the request in the storage of the installed Next", () => {
  const built = fileURLToPath(new URL("../../dist/lib/next/request-policy.js", import.meta.url));
  const script = `globalThis.AsyncLocalStorage = require("node:async_hooks").AsyncLocalStorage;
    const { workUnitAsyncStorage } = require("next/dist/server/app-render/work-unit-async-storage.external.js");
    const { createRequestStoreForAPI } = require("next/dist/server/async-storage/request-store.js");
    const headers = new Headers({ "content-security-policy": "script-src 'nonce-a'" });
    const store = createRequestStoreForAPI({ headers }, new URL("http://localhost/"), { tags: [] });
    import(require("node:url").pathToFileURL(process.argv[1])).then(({ currentWorkUnit, policyOf }) =>
      workUnitAsyncStorage.run(store, async () => console.log(policyOf(await currentWorkUnit()).nonce)));`;
  expect(execFileSync(process.execPath, ["-e", script, built], { encoding: "utf8" })).toBe("a\n");
});
