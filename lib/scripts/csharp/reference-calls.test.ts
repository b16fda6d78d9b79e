import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { callFiles, FOLDER, ourOutcomes, readCalls } from "../../../conformance/csharp/calls.mjs";
import * as core from "../../core/index.js";
import { LIBRARY } from "../dotnet/library.js";

const read = (name: string) => readCalls(readFileSync(FOLDER + name, "utf8"));

// The results were recorded there.
beforeAll(() => void vi.stubEnv("TZ", "UTC"));
afterAll(() => void vi.unstubAllEnvs());

it.each(callFiles())("prints what Microsoft's engine prints for %s", async (name) => {
  const script = read(name);
  const outcomes = await ourOutcomes(core, script);
  expect(script.calls.map((call, index) => ({ ...call, expected: outcomes[index] }))).toEqual(script.calls);
});

it("has calls for each class of the library", () => {
  const named = new Set(callFiles().flatMap((name) => read(name).code.match(/\w+/g)));
  const classes = LIBRARY.filter(({ definition }) => definition.statics || definition.members || definition.values);
  const unnamed = classes.filter(({ name, definition }) => !named.has(name) && !named.has(definition.keyword));
  expect(unnamed.map(({ name }) => name)).toEqual([]);
});
