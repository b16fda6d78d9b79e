import { type TransformOptions, transform } from "../../core/index.js";

export const DOCUMENT =
  '<r xmlns:p="urn:p" id="top"><n>3</n><n>1</n><n>3</n><d>P1D</d><d>PT36H</d><s>a</s><s>ab</s><t>1</t><t>2</t></r>';

const NAMESPACES: Readonly<Record<string, string>> = {
  xsl: "http://www.w3.org/1999/XSL/Transform",
  ms: "urn:schemas-microsoft-com:xslt",
  xp: "http://www.xmlprime.com/",
  str: "http://exslt.org/strings",
  math: "http://exslt.org/math",
  set: "http://exslt.org/sets",
  date: "http://exslt.org/dates-and-times",
  regexp: "http://exslt.org/regular-expressions",
  app: "urn:app",
  code: "urn:code-behind",
};

export type Options = Pick<TransformOptions, "extensions" | "allow" | "limits" | "locale" | "root">;

/** A stylesheet that prints an expression from its line 2. */
export function stylesheetFor(expression: string, declarations: string = ""): string {
  const namespaces = Object.entries(NAMESPACES).map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`);
  const select = expression.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
  return `<xsl:stylesheet version="1.0" ${namespaces.join(" ")}><xsl:output method="text"/>
    <xsl:template match="/"><xsl:value-of select="${select}"/></xsl:template>
    ${declarations}</xsl:stylesheet>`;
}

export async function evaluate(expression: string, options: Options = {}, declarations?: string): Promise<string> {
  const transformContent = stylesheetFor(expression, declarations);
  return (await transform({ documentContent: DOCUMENT, transformContent, ...options })).text;
}
