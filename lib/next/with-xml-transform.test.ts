import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { withXmlTransform } from "./with-xml-transform.js";

test("keeps what the configuration already has", async () => {
  const own = {
    basePath: "/base",
    outputFileTracingIncludes: { "/**": ["./fonts/*"], "/api": ["./data/*"] },
    turbopack: { root: "/", rules: { "*.svg": { as: "*.js" } } },
    webpack: (config) => ({ ...config, seen: config.module.rules.length }),
  };
  for (const config of [
    withXmlTransform(own),
    await withXmlTransform(async () => own)("phase", { defaultConfig: {} }),
  ]) {
    expect(config).toMatchObject({ basePath: "/base", turbopack: own.turbopack });
    expect(config.outputFileTracingIncludes["/api"]).toEqual(["./data/*"]);
    expect(config.outputFileTracingIncludes["/**"]).toEqual(expect.arrayContaining(["./fonts/*", "./xsl/**/*"]));
    expect(config.webpack({ module: { rules: [] }, plugins: [] }, { dev: false }).seen).toBe(2);
  }
});

test("carries every file of the saxon process along", () => {
  const built = readdirSync("lib/saxon/process").map((name) => `./dist/lib/saxon/process/${name.replace(/ts$/, "js")}`);
  expect(withXmlTransform().outputFileTracingIncludes["/**"]).toEqual(
    expect.arrayContaining(["./package.json", ...built]),
  );
});
