import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { callFiles, FOLDER, ourOutcomes, readCalls } from "../../../conformance/csharp/calls.mjs";
import * as core from "../../core/index.js";

const read = (name: string) => readCalls(readFileSync(FOLDER + name, "utf8"));

// The results were recorded there.
beforeAll(() => void vi.stubEnv("TZ", "UTC"));
afterAll(() => void vi.unstubAllEnvs());

it.each(callFiles())("prints what Microsoft's engine prints for %s", async (name) => {
  const script = read(name);
  const outcomes = await ourOutcomes(core, script);
  expect(script.calls.map(({ expression }, index) => ({ expression, expected: outcomes[index] }))).toEqual(
    script.calls,
  );
});
