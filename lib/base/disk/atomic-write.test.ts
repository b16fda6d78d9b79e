import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { folderWith } from "../../core/testing/fixtures.js";
import { writeAtomically } from "./atomic-write.js";
import { writeFailure } from "./write-failure.js";

const disk = vi.hoisted(() => ({ refusals: 0 }));

vi.mock("node:fs", async (original) => {
  const fs = await original();
  const renameSync = (from, to) => {
    if (disk.refusals-- > 0) throw Object.assign(new Error("EBUSY"), { code: "EBUSY" });
    fs.renameSync(from, to);
  };
  return { ...fs, renameSync };
});

test.each([
  [2, "new", /^$/],
  [99, "old", /a\.txt: the file is in use/],
])("a file that is held open for %i attempts ends up %s", (refusals, content, message) => {
  const folder = folderWith({ "a.txt": "old" });
  const file = path.join(folder, "a.txt");
  disk.refusals = refusals;
  let said = "";
  try {
    writeAtomically(file, (fresh) => writeFileSync(fresh, "new"));
  } catch (error) {
    said = writeFailure(error, "a.txt").message;
  }
  expect(said).toMatch(message);
  expect([readFileSync(file, "utf8"), readdirSync(folder)]).toEqual([content, ["a.txt"]]);
});
