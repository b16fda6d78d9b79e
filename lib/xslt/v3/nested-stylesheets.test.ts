import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { transform } from "../../core/index.js";
import { folderWith, printing, stylesheet } from "../../core/testing/fixtures.js";

const part = (word: string) => stylesheet(`<xsl:template match="/">${word}</xsl:template>`, "3.0");
const files = {
  "site/outer.xsl": printing(
    "transform(map { 'stylesheet-location': 'inner.xsl', 'source-node': . })?output",
    "",
    "3.0",
  ),
  "site/inner.xsl": stylesheet('<xsl:include href="../parts/part.xsl"/>', "3.0"),
  "parts/part.xsl": part("first"),
};
const options = { documentContent: "<r/>", transformSource: "outer.xsl", allow: { paths: ["../parts"] } };

test("a stylesheet that transform() has run before follows an edit to its modules, and depends on them", async () => {
  const folder = folderWith(files);
  const run = () => transform({ ...options, root: path.join(folder, "site") });
  await run();
  expect(await run()).toMatchObject({
    text: "first",
    dependencies: expect.arrayContaining([path.join(folder, "parts/part.xsl")]),
  });
  writeFileSync(path.join(folder, "parts/part.xsl"), part("the second"));
  expect((await run()).text).toBe("the second");
});

test("it does not serve a call that may not read those modules", async () => {
  const root = path.join(folderWith(files), "site");
  await transform({ ...options, root });
  await expect(transform({ ...options, root, allow: {} })).rejects.toThrow(/outside root/);
});
