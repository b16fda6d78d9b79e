import { transform } from "../../core/index.js";
import { stylesheet } from "../../core/testing/fixtures.js";
import type { CommonOptions } from "../../core/types.js";

export const EXSLT: string = ["common", "functions", "dynamic"]
  .map((name, index) => `xmlns:${["exsl", "func", "dyn"][index]}="http://exslt.org/${name}"`)
  .concat('extension-element-prefixes="exsl func dyn"')
  .join(" ");

/** The result of the declarations, which start on line 2, without its XML declaration. */
export async function run(
  declarations: string,
  documentContent: string = "<r/>",
  options: CommonOptions = {},
): Promise<string> {
  const { text } = await transform({
    documentContent,
    transformContent: stylesheet(declarations, "1.0", EXSLT),
    ...options,
  });
  return text.replace(/^<\?xml.*?\?>\n?/, "");
}

export function root(body: string): string {
  return `<xsl:template match="/">${body}</xsl:template>`;
}

export function value(expression: string): string {
  return `<xsl:value-of select="${expression.replaceAll("<", "&lt;")}"/>`;
}

export function each(select: string, body: string): string {
  return `<xsl:for-each select="${select.replaceAll("<", "&lt;")}">${body}</xsl:for-each>`;
}
