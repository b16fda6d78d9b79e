import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";

test.each([false, true])(
  "the browser's code needs no helper of a bundler that keeps names, with minify: %s",
  async (minify) => {
    const options = { bundle: true, write: false, keepNames: true, format: "iife", globalName: "sources", minify };
    const { outputFiles } = await build({ ...options, entryPoints: ["dist/lib/react/browser/sources.js"] });
    const { FRAMES_SOURCE } = runInNewContext(`${outputFiles[0].text};sources`, { TextEncoder, btoa });
    const code = Buffer.from(FRAMES_SOURCE.split(",")[1], "base64").toString();
    const [helper] = code.match(/[\w$]+(?=\(\(\) ?=>)/g).filter((name) => code.startsWith(`((${name}=(f)=>f)=>`));
    expect(helper).toMatch(minify ? /^[\w$]{1,2}$/ : /^__name$/);
  },
);
