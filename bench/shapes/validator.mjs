// What a Schematron compiler makes of a thousand business rules for the invoice: a mode for each pattern, a template for
// each context, and an xsl:choose for each assertion.
import { GROUPS, NAMESPACES, TERMS } from "./invoice.mjs";
import { many, XSL } from "./text.mjs";

const CODES = Array.from({ length: 38 }, (_, code) => `C${code}`).join(" ");

const termTests = (term) =>
  [
    [`normalize-space(${term}) != ''`, `string-length(${term}) &lt;= 22`],
    [
      `string-length(substring-after(${term}, '.')) &lt;= 2`,
      `not(${term}) or xs:decimal(${term}) = round(xs:decimal(${term}) * 100) div 100`,
    ],
    [`${term} castable as xs:date`, `not(exists(${term})) or xs:date(${term}) &gt;= xs:date('2026-01-05')`],
    [
      `not(contains(normalize-space(${term}), ' ')) and contains(' ${CODES} ', concat(' ', normalize-space(${term}), ' '))`,
      `matches(${term}, '^[A-Z][0-9]{1,2}$')`,
    ],
  ][Number(term.replace(/\D/g, "")) % 4];

const LINE_TESTS = [
  "xs:decimal(b:Amount) = round(xs:decimal(b:Quantity) * xs:decimal(a:Price/b:Amount) * 100) div 100",
  "every $amount in .//b:Amount satisfies $amount/@currency = /i:Invoice/b:Currency",
  "count(../a:Line[b:ID = current()/b:ID]) = 1",
  "(a:Item/a:Tax[upper-case(normalize-space(b:ID)) = 'S']/xs:decimal(b:Percent)) &gt; 0",
];

const sumTest = (rate) =>
  `every $rate in distinct-values(//a:Tax[b:ID = 'S']/xs:decimal(b:Percent)) satisfies sum(a:Line[a:Item/a:Tax/xs:decimal(b:Percent) = $rate]/xs:decimal(b:Amount)) + ${rate} &lt;= xs:decimal(a:Total/b:Amount)`;

export function stylesheet() {
  let assertions = 0;
  const assertion = (test) => `    <xsl:choose>
      <xsl:when test="${test}"/>
      <xsl:otherwise>
        <s:failed-assert id="BR-${++assertions}" flag="fatal">
          <xsl:attribute name="location"><xsl:apply-templates select="." mode="path"/></xsl:attribute>
          <s:text>[BR-${assertions}] The invoice must keep this rule.</s:text>
        </s:failed-assert>
      </xsl:otherwise>
    </xsl:choose>`;
  const rule = (
    mode,
    priority,
    context,
    tests,
  ) => `  <xsl:template match="${context}" priority="${priority}" mode="${mode}">
    <s:fired-rule context="${context}"/>
${tests.map(assertion).join("\n")}
    <xsl:apply-templates select="@*|*" mode="${mode}"/>
  </xsl:template>`;
  const list = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  const groupTests = list(TERMS, (index) => termTests(`b:Term${index}`)).flat();
  const patterns = {
    model: [
      ["/i:Invoice", ["xs:decimal(a:Total/b:Amount) = sum(a:Line/xs:decimal(b:Amount))", ...list(10, sumTest)]],
      ["a:Line", LINE_TESTS],
      ...list(GROUPS, (group) => [`i:Invoice/a:Group${group}`, groupTests]),
    ],
    syntax: [["/i:Invoice", list(240, (index) => `not(a:Group${index % GROUPS}/a:Extra${index}/b:ID)`)]],
    codes: [
      ["b:Quantity[@unit]", [termTests("b:Term3")[0].replaceAll("b:Term3", "@unit")]],
      ["//*[ends-with(name(), 'Amount') and not(ancestor::a:Price)]", ["string-length(substring-after(., '.')) = 2"]],
      ...list(30, (index) => [`a:Group${index}/b:Term3 | a:Group${index}/b:Term7`, ["starts-with(., 'C')"]]),
    ],
  };
  const pattern = ([mode, rules]) => `${rules.map((entry, index) => rule(mode, 2000 - index, ...entry)).join("\n")}
  <xsl:template match="text()" priority="-1" mode="${mode}"/>
  <xsl:template match="@*|node()" priority="-2" mode="${mode}"><xsl:apply-templates select="@*|*" mode="${mode}"/></xsl:template>`;
  const starts = Object.keys(patterns).map((mode) => `<xsl:apply-templates select="/" mode="${mode}"/>`);
  return `<xsl:stylesheet version="2.0" ${XSL} ${NAMESPACES}
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:s="urn:example:report" exclude-result-prefixes="i a b xs">
  <xsl:template match="/"><s:report>${starts.join("")}</s:report></xsl:template>
  <xsl:template match="*" mode="path">
    <xsl:apply-templates select="parent::*" mode="path"/>
    <xsl:value-of select="concat('/', name(), '[', count(preceding-sibling::*[name() = name(current())]) + 1, ']')"/>
  </xsl:template>
${many(3, (index) => pattern(Object.entries(patterns)[index]))}
</xsl:stylesheet>`;
}
