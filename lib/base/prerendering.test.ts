import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

// Next's storages stay on the global object for good, so they get a process of their own.
function answersOf(script) {
  const built = fileURLToPath(new URL("../../dist/lib/base/prerendering.js", import.meta.url));
  const start = `globalThis.AsyncLocalStorage = require("node:async_hooks").AsyncLocalStorage;
    import(require("node:url").pathToFileURL(process.argv[1])).then(({ mayBePrerendering: ask }) => {`;
  const env = { ...process.env, NODE_ENV: "production" };
  return JSON.parse(execFileSync(process.execPath, ["-e", `${start}${script}})`, built], { encoding: "utf8", env }));
}

test("tells a prerender from a request by the storage of the installed Next", () => {
  const answers = answersOf(`const outside = ask();
    const { workUnitAsyncStorage } = require("next/dist/server/app-render/work-unit-async-storage.external.js");
    const types = ["request", "cache", "prerender-legacy", "prerender", "prerender-runtime", "something-new"];
    console.log(JSON.stringify([outside, ask(), ...types.map((type) => workUnitAsyncStorage.run({ type }, ask))]));`);
  expect(answers).toEqual([false, false, false, false, false, true, true, true]);
});

test("asks an earlier Next through fetch, and assumes a prerender where it cannot ask", () => {
  const answers = answersOf(`globalThis[Symbol.for("next-patch")] = true;
    const unknown = ask();
    const storage = new AsyncLocalStorage();
    fetch.__nextGetStaticStore = () => storage;
    console.log(JSON.stringify([unknown, ...[true, false].map((isStaticGeneration) => storage.run({ isStaticGeneration }, ask))]));`);
  expect(answers).toEqual([true, true, false]);
});
