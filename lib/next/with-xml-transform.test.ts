import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { transform } from "../core/index.js";
import { printing, stylesheet } from "../core/testing/fixtures.js";
import { bundleEntries } from "./bundler/bundle-entries.js";
import stylesheetLoader from "./bundler/stylesheet-loader.js";
import { matchBundle } from "./project-files.js";
import { empty, projectWith } from "./testing/project.js";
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
    expect(config.outputFileTracingIncludes["/**"]).toEqual(expect.arrayContaining(["./fonts/*", "./xsl/**/*.xsl"]));
    expect(config.webpack({ module: { rules: [] }, plugins: [] }, { dev: false }).seen).toBe(3);
  }
});

test("carries every file of the saxon process along", () => {
  const built = readdirSync("lib/saxon/process").map((name) => `./dist/lib/saxon/process/${name.replace(/ts$/, "js")}`);
  expect(
    withXmlTransform({ outputFileTracingIncludes: { "/": ["node_modules/a"] } }).outputFileTracingIncludes["/**"],
  ).toEqual(expect.arrayContaining(["./package.json", ...built]));
});

test("strict: false lets a stylesheet with an error in unused code be imported, under both bundlers", async () => {
  const root = projectWith({
    "a.xsl": `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
      <xsl:template name="unused"><xsl:call-template name="absent"/></xsl:template></xsl:stylesheet>`,
  });
  const ignore = () => {};
  const context = { resourcePath: `${root}/a.xsl`, addDependency: ignore, addMissingDependency: ignore };
  const imports = (config) =>
    [
      config.turbopack.rules["*.xsl"].loaders[0],
      config.webpack({ module: { rules: [] }, plugins: [] }, {}).module.rules[0],
    ].map(
      ({ options }) =>
        () =>
          stylesheetLoader.call({ ...context, getOptions: () => options }),
    );
  for (const load of imports(withXmlTransform({}))) await expect(load()).rejects.toThrow(/a\.xsl:2:.*absent/);
  for (const config of [
    withXmlTransform({}, { strict: false }),
    await withXmlTransform(() => ({}), { strict: false })(),
  ]) {
    for (const load of imports(config)) expect(await load()).toContain("export default");
  }
  expect(() => withXmlTransform({}, { strict: "no" })).toThrow("The option strict must be true or false");
});

test.each([[["../a.xml"]], [["/etc/*"]], [[""]], [5]])("bundle refuses %j", (bundle) => {
  expect(() => withXmlTransform({}, { bundle })).toThrow("The option bundle must be globs within the project");
});

test("bundle leaves out code-behind, packages and what is taken out, and names a glob that matches nothing", async () => {
  const root = projectWith(empty("x/a.xsl", "x/a.xsl.ts", "x/b.xml", "x/c.xml", "x/node_modules/d.xml"));
  const bundle = matchBundle(root, ["x/**", "!x/c.xml", "y/*.xml"]);
  expect(bundle).toEqual({ files: ["x/a.xsl", "x/b.xml"], unmatched: ["y/*.xml"] });
  await expect(bundleEntries(bundle, root, {})).rejects.toThrow('"y/*.xml", which matches no file');
});

test("an imported stylesheet still runs after it has been serialized, with no files", async () => {
  const root = projectWith({ "a.xsl": stylesheet('<xsl:include href="b.xsl"/>'), "b.xsl": printing("1 + 1") });
  const ignore = () => {};
  const context = { resourcePath: `${root}/a.xsl`, addDependency: ignore, addMissingDependency: ignore };
  const code = await stylesheetLoader.call({ ...context, getOptions: () => ({ root, strict: true }) });
  const body = code.replace(/^import .*/gm, "").replace("export default", "return");
  const copy = structuredClone(new Function(body)());
  expect((await transform({ root: projectWith({}), data: "", transform: copy })).text).toBe("2");
});
