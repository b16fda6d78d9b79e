import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { empty, projectWith } from "../testing/project.js";
import { tracingGlobs } from "./traced-files.js";

const { sync: nextGlob } = createRequire(import.meta.url)("next/dist/compiled/glob");

/** The project's files that Next takes under webpack. e2e/versions.spec.ts asks the bundlers themselves. */
function traced(files, config) {
  const root = projectWith(files);
  const globs = tracingGlobs(root, config).filter((glob) => !glob.startsWith("./../"));
  const found = globs.flatMap((glob) => nextGlob(glob.replaceAll("\\", "/"), { cwd: root, nodir: true, dot: true }));
  return [...new Set(found.map((path) => path.slice("./".length)))].sort();
}

describe("files", () => {
  test("takes documents and stylesheets by any name, and no source", () => {
    const data = [
      ..."News.XML Web.sitemap app/[id]/List.XSLT app/a.xml a{b,c}/+(d).xml !.xml content/x/y.Xsd".split(" "),
      ..."xml/.hidden xml/fixtures/README xml/notes.txt xsl/a.xsl.ts xsl/kit/package.json xsl/kit/b.xsl".split(" "),
      "Data (old)/a[1].xml",
    ];
    const others = [
      ..."app/page.ts app/feed.xml/route.ts app/[id]/List.XSLT.ts app/xsl/page.ts lib/xml/read.ts Web.config".split(
        " ",
      ),
      ..."node_modules/a/a.xml .git/a.xml build/a.xml other/package.json other/a.xml".split(" "),
    ];
    expect(traced(empty(...data, ...others), { distDir: "build" })).toEqual(data.sort());
  });

  test("needs one glob for any number of documents, unless Turbopack would take source with it", () => {
    const root = projectWith(empty("content/a.xml", "content/b/c.xml", "app/a.xml", "app/feed.xml/route.ts"));
    expect(tracingGlobs(root)).toEqual(["./app/a.xml", "./content/**/*.xml"]);
  });

  test("takes a file of another type that an option or a stylesheet names", () => {
    const files = {
      "app/page.tsx": '<Xml documentSource="~/App_Data/Menu.config" transformSource={"a.xsl"} />',
      "a.xsl": `<a b="unparsed-text('../data/note.txt'), json-doc( 'rates.json')"/>`,
      ...empty("App_Data/Menu.config", "App_Data/Web.config", "data/note.txt", "data/rates.json", "data/keys.json"),
    };
    expect(traced(files)).toEqual(["App_Data/Menu.config", "a.xsl", "data/note.txt", "data/rates.json"]);
  });

  test("takes the sheets that isolate may read, but not those that are only bundled", () => {
    const files = {
      "app/layout.tsx": 'import "./globals.css"; import "../both.css"; import s from "./a.module.css";',
      "a.xsl": '<link href="both.css"/>',
      ...empty("app/globals.css", "app/a.module.css", "both.css", "public/globals.css", "reports/print.css"),
    };
    expect(traced(files)).toEqual(["a.xsl"]);
    expect(traced({ ...files, "app/page.tsx": '<Xml isolate="styles" />' })).toEqual([
      "a.xsl",
      "both.css",
      "public/globals.css",
      "reports/print.css",
    ]);
  });
});

describe("heavy parts", () => {
  const PARTS = { saxon: "SaxonJS2N.js", jiti: "babel.cjs", grammar: "c-sharp.wasm.br", libxml2: "libxml2.mjs" };
  const ANY_STYLESHEET = "saxon jiti grammar";
  const code = (text) => ({ "app/page.tsx": text });
  const sheet = (version, body) => ({ "b.xsl": `<xsl:stylesheet version="${version}">${body}</xsl:stylesheet>` });

  test.each([
    ["XSLT 1.0 with code-behind", { ...code('<X transformSource="xsl/a.xsl" />'), "xsl/a.xsl.ts": "" }, ""],
    ["XSLT 3.0", sheet("3.0", '<script type="module"/><xsl:sort data-type="number"/>'), ""],
    ["a named engine of ours", code('<X engine="xslt3" />; f({ engine: "auto" }); // a search engine'), ""],
    ["a test's engine", { "a.test.ts": 'f({ engine: "saxon" })' }, ""],
    ["Saxon's namespace in XSLT 1.0", sheet("1.0", '<a xmlns:s="http://saxon.sf.net/"/>'), ""],
    ["the engine saxon", code('<X engine="saxon" />'), "saxon"],
    ["a computed engine", code("<X engine={chosen} />"), "saxon"],
    ["an engine in shorthand", code("f({ engine })"), "saxon"],
    ["a package", sheet("3.0", '<xsl:use-package name="p"/>'), "saxon"],
    ["a schema type", sheet("2.0", '<xsl:element name="a" type="xs:int"/>'), "saxon"],
    ["Saxon's functions", sheet("2.0", '<a xmlns:s="http://saxon.sf.net/"/>'), "saxon"],
    ["a script block", sheet("1.0", '<ms:script implements-prefix="a"/>'), "jiti"],
    ["a script block in UTF-16", { "b.xsl": Buffer.from("<ms:script/>", "utf16le") }, "jiti"],
    ["C#", sheet("1.0", '<ms:script implements-prefix="a" language="C#"/>'), "grammar"],
    ["code-behind that is not bundled", empty("xsl/kit/package.json", "xsl/kit/a.xsl.js"), "jiti"],
    ["a schema", code('<X schemaSource="a.xsd" />'), "libxml2"],
    ["a stylesheet from a database", code("<X transformContent={row.xsl} />"), ANY_STYLESHEET],
    ["other hosts", code("<X allow={{ hosts: [host] }} />"), ANY_STYLESHEET],
    ["a package's stylesheet", code('import s from "kit/html.xsl";'), ANY_STYLESHEET],
    ["an include from outside", sheet("1.0", '<xsl:import href="../../common.xsl"/>'), ANY_STYLESHEET],
    [
      "a library that uses this package",
      {
        "package.json": '{ "dependencies": { "@our/ui": "1", "absent": "1" } }',
        "node_modules/@our/ui/package.json": '{ "peerDependencies": { "next-xml-transform": "*" } }',
      },
      `${ANY_STYLESHEET} libxml2`,
    ],
  ])("for %s", (_, files, expected) => {
    expect(partsIn(tracingGlobs(projectWith({ "xsl/a.xsl": "", ...files })))).toBe(expected);
  });

  test("all come with a package that the application traces itself", () => {
    const config = { outputFileTracingIncludes: { "/**": ["./node_modules/jiti/package.json"] } };
    expect(partsIn(tracingGlobs(projectWith({}), config))).toBe(`${ANY_STYLESHEET} libxml2`);
  });

  function partsIn(globs) {
    return Object.keys(PARTS)
      .filter((name) => globs.some((glob) => glob.endsWith(PARTS[name])))
      .join(" ");
  }
});
