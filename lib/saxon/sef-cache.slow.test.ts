import { chmodSync, readdirSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { transform } from "../core/index.js";
import { folderWith, printing } from "../core/testing/fixtures.js";
import { readSef, writeSef } from "./sef-cache.js";

const documentContent = '<a><n k="x">1</n><n k="y">2</n><n k="x">3</n></a>';
const extensions = { "urn:app": { join: (...args: unknown[]) => args.join("+") } };
const run = (transformContent: string, options = {}) =>
  transform({ documentContent, transformContent, extensions, engine: "saxon", ...options });
const evaluating = (expression: string) => printing(expression, '<xsl:param name="href"/>', "3.0");

describe.skipIf(process.platform === "win32")("the SEF cache", () => {
  afterEach(() => vi.unstubAllEnvs());

  function cacheWith(key: string, sef: string): string {
    const temporary = folderWith({});
    vi.stubEnv("TMPDIR", temporary);
    writeSef(key, sef);
    return path.join(temporary, readdirSync(temporary)[0]);
  }

  it("keeps what was compiled, by content", async () => {
    const folder = cacheWith("key", "{}");
    const sheet = evaluating("'cached'");
    await run(sheet);
    const written = () => readdirSync(folder).map((name) => statSync(path.join(folder, name)).ino);
    const before = written();
    expect((await run(`${sheet}\n`)).text).toBe("cached");
    expect([before.length, written()]).toEqual([2, before]);
  });

  it("ignores a damaged file, and a folder that others can write to", () => {
    const folder = cacheWith("key", "{}");
    expect(readSef("key")).toBe("{}");
    writeFileSync(path.join(folder, "damaged"), "{");
    expect(readSef("damaged")).toBeUndefined();
    chmodSync(folder, 0o777);
    expect(readSef("key")).toBeUndefined();
  });

  it("is not needed", async () => {
    vi.stubEnv("TMPDIR", path.join(folderWith({ file: "" }), "file"));
    expect((await run(evaluating("'no disk'"))).text).toBe("no disk");
  });
});
