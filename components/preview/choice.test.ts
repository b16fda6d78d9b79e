import { expect, test } from "vitest";
import { folderWith } from "../../lib/core/testing/fixtures.js";
import { queryOf, readChoice } from "./choice.js";
import { findNamedPairs } from "./named-pairs.js";
import { suggestStylesheets } from "./suggestions.js";

test.each([
  [{}, undefined],
  [{ stylesheet: "" }, []],
  [{ stylesheet: "gone.xsl" }, ["gone.xsl"]],
  [{ stylesheet: ["a.xsl", "b.xsl"] }, ["a.xsl", "b.xsl"]],
])("reads the stylesheets of %j", (search, stylesheets) => {
  expect(readChoice(search).stylesheets).toEqual(stylesheets);
});

test.each([[["b.xsl", "a.xsl"]], [[]], [undefined]])("a choice of %j survives the URL", (stylesheets) => {
  const params = { "{urn:a}b": "a/&%2F" };
  const choice = { document: "xml/x.xml", stylesheets, output: "document", isolate: "frame", view: "page", params };
  const query = new URLSearchParams(queryOf(choice));
  expect(readChoice(Object.fromEntries([...query.keys()].map((name) => [name, query.getAll(name)])))).toEqual(choice);
});

test.each([
  ["xml/staff.xml", ["xsl/staff.xsl"]],
  ["xml/articles/a.xml", ["xsl/article.xsl"]],
  ["bench/a.xml", ["bench/a.xsl"]],
  ["xml/x.xml", []],
  ["xml/named/staff.xml", ["one.xsl", "two.xsl"]],
])("suggests for %s", (document, expected) => {
  const stylesheets = ["bench/a.xsl", "bench/staff.xsl", "xsl/article.xsl", "xsl/staff.xsl"];
  const pairs = [{ document: "xml/named/staff.xml", stylesheets: ["one.xsl", "two.xsl"] }];
  expect(suggestStylesheets(document, pairs, stylesheets)).toEqual(expected);
});

test("of several stylesheets that pages give to a document, suggests its neighbour", () => {
  const stylesheets = ["xsl/print.xsl", "xsl/note.xsl"];
  const pairs = stylesheets.map((stylesheet) => ({ document: "xml/note.xml", stylesheets: [stylesheet] }));
  expect(suggestStylesheets("xml/note.xml", pairs, stylesheets)).toEqual(["xsl/note.xsl"]);
});

test("finds the pairs that pages and the config name", () => {
  const folder = folderWith({
    "app/page.tsx": `export default (): unknown => <X documentSource="./a.xml" transformSource={["1.xsl", "2.xsl"]} />;`,
    "app/posts/[id]/page.jsx": `import sheet from "../../../2.xsl";
      // <X documentSource="a.xml" transformSource="2.xsl" />
      export default ({ id }) => <X documentSource={\`posts/\${id}.xml\`} transform={sheet} />;`,
    "app/feed/route.ts": `const file = "b.xml"; export const GET = route({ documentSource: file, transformSource: "1.xsl" });`,
    "app/broken/page.tsx": `<X documentSource="a.xml" transformSource="1.xsl"`,
    "app/gone/page.tsx": `<X documentSource="a.xml" transformSource="gone.xsl" />`,
    "bench/run.js": `transform({ documentSource: "a.xml", transformSource: "2.xsl" })`,
    "xml-transform.config.ts": `export default { pages: [{ documents: ["*.xml", "!a.xml"], transformSource: "2.xsl" }] };`,
  });
  const files = { documents: ["a.xml", "b.xml", "posts/c.xml"], stylesheets: ["1.xsl", "2.xsl"] };
  expect(findNamedPairs(folder, files).map(({ document, stylesheets }) => `${document} ${stylesheets}`)).toEqual([
    "a.xml 1.xsl,2.xsl",
    "b.xml 1.xsl",
    "posts/c.xml 2.xsl",
    "b.xml 2.xsl",
  ]);
});
