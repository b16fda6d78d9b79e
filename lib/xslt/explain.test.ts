import { Script } from "node:vm";
import { expect, test } from "vitest";
import { transform } from "../core/index.js";
import { folderWith, stylesheet } from "../core/testing/fixtures.js";
import { Workspace } from "../tools/outline/workspace.js";

async function explain(declarations) {
  const root = folderWith({ "style.xsl": stylesheet(declarations) });
  const workspace = await Workspace.open(["style.xsl"], { root });
  return workspace.explain(workspace.entries[0]);
}

test.each([
  [
    "a-list",
    `<xsl:template match="/">
<ul><xsl:apply-templates select="list/item[@shown]"/></ul>
</xsl:template>
<xsl:template match="item">
<li><xsl:value-of select="name"/></li>
</xsl:template>`,
  ],
  [
    "a-loop",
    `<xsl:template name="count-down">
<xsl:param name="n" select="3"/>
<xsl:if test="$n > 0">
<xsl:value-of select="$n"/>
<xsl:call-template name="count-down"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template>
</xsl:if>
</xsl:template>`,
  ],
  [
    "a-key",
    `<xsl:key name="by-city" match="person" use="@city"/>
<xsl:variable name="home" select="/people/@home"/>
<xsl:template match="/"><xsl:value-of select="count(key('by-city', $home))"/></xsl:template>`,
  ],
])("the code for %s", async (name, declarations) => {
  await expect(await explain(declarations)).toMatchFileSnapshot(`testing/explained/${name}.txt`);
});

test("a listing is JavaScript, whatever the stylesheet's names and text are", async () => {
  const listing = await explain(`<xsl:template match="é[. = '*/ }&#10;{']" mode="a.b">{\t// \u2028 }</xsl:template>`);
  expect(listing).not.toMatch(/\$\d/);
  expect(() => new Script(listing)).not.toThrow();
});

test("generated functions bear their templates' names in a normal run", async () => {
  let stack = "";
  const extensions = {
    "urn:app": {
      trace: () => {
        stack = new Error().stack;
      },
    },
  };
  const transformContent = stylesheet(
    '<xsl:template match="order/line"><xsl:value-of select="app:trace()"/></xsl:template>',
  );
  await transform({ documentContent: "<order><line/></order>", transformContent, extensions });
  expect(stack).toContain("template_match_order_line");
});
