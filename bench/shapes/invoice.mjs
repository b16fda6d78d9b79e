// An electronic invoice, and viewers for it: long templates, prefixed names, and labels that are looked up in a file.
import { many, writer, XSL } from "./text.mjs";

export const NAMESPACES = 'xmlns:i="urn:example:invoice" xmlns:a="urn:example:aggregate" xmlns:b="urn:example:basic"';
export const [GROUPS, TERMS] = [30, 12];
const KINDS = ["text", "amount", "date", "code"];

export function document() {
  const { random, prose, date, amount } = writer(12);
  const values = { text: () => prose(3), amount, date, code: () => `C${random(40)}` };
  const term = (index) => `    <b:Term${index}>${values[KINDS[index % 4]]()}</b:Term${index}>`;
  const group = (number) => `  <a:Group${number}>\n${many(TERMS, term)}\n  </a:Group${number}>`;
  const cents = Array.from({ length: 20 }, () => [1 + random(9), random(90_000)]);
  const money = (name, value) => `<b:${name} currency="EUR">${(value / 100).toFixed(2)}</b:${name}>`;
  const line = (index) => `  <a:Line>
    <b:ID>${index + 1}</b:ID><b:Quantity unit="C${random(40)}">${cents[index][0]}</b:Quantity>
    ${money("Amount", cents[index][0] * cents[index][1])}
    <a:Item><b:Name>${prose(4)}</b:Name><a:Tax><b:ID>S</b:ID><b:Percent>${index % 3 ? 19 : 7}</b:Percent></a:Tax></a:Item>
    <a:Price>${money("Amount", cents[index][1])}</a:Price>
  </a:Line>`;
  const total = cents.reduce((sum, [quantity, price]) => sum + quantity * price, 0);
  return `<?xml version="1.0" encoding="UTF-8"?>
<i:Invoice ${NAMESPACES}>
  <b:ID>2026-0042</b:ID><b:Currency>EUR</b:Currency>
${many(GROUPS - 6, group)}
${many(cents.length, line)}
  <a:Total>${money("Amount", total)}</a:Total>
</i:Invoice>`;
}

export function labels() {
  const { prose } = writer(13);
  const entries = many(GROUPS * TERMS, (index) => `  <entry key="BT-${index}">${prose(2)}</entry>`);
  return `<labels>\n${entries}\n${many(40, (code) => `  <entry key="C${code}">${prose(1)}</entry>`)}\n</labels>`;
}

const PARTS = {
  declarations: `<xsl:output method="html" encoding="UTF-8" indent="no" use-character-maps="signs"/>
  <xsl:character-map name="signs"><xsl:output-character character="–" string="&amp;ndash;"/></xsl:character-map>
  <xsl:decimal-format name="eu" decimal-separator="," grouping-separator="."/>
  <xsl:key name="entry" match="entry" use="@key"/>
  <xsl:function name="v:label" as="xs:string">
    <xsl:param name="key" as="xs:string"/>
    <xsl:variable name="found" select="key('entry', $key, $labels)"/>
    <xsl:choose>
      <xsl:when test="$found"><xsl:sequence select="string($found)"/></xsl:when>
      <xsl:otherwise><xsl:value-of select="concat('?', $key)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>
  <xsl:function name="v:amount" as="xs:string?">
    <xsl:param name="value" as="xs:decimal?"/>
    <xsl:sequence select="if (exists($value)) then format-number($value, '#.##0,00', 'eu') else ()"/>
  </xsl:function>`,
  label: (key) => `<xsl:value-of
            select="v:label(${key})"
          />`,
  amount: (path) => `<xsl:value-of select="v:amount(${path})"/>`,
  date: (path) =>
    `<xsl:value-of select="if (matches(${path}, '^\\d{4}-\\d{2}-\\d{2}$')) then format-date(xs:date(${path}), '[D].[M].[Y]') else ${path}"/>`,
};

export function stylesheet() {
  const shown = {
    text: (path) => `<xsl:value-of select="${path}"/>`,
    code: (path) => PARTS.label(`string(${path})`),
    amount: PARTS.amount,
    date: PARTS.date,
  };
  const term = (group, index) => {
    const [path, key] = [`a:Group${group}/b:Term${index}`, `BT-${group * TERMS + index}`];
    return `    <xsl:if test="${path} != ''">
      <div class="row">
        <div class="legend">
          ${PARTS.label(`'${key}'`)}
          <xsl:text>:</xsl:text>
        </div>
        <div id="${key}" title="${key}" class="value">
          ${shown[KINDS[index % 4]](path)}
        </div>
      </div>
    </xsl:if>`;
  };
  const box = (group) => `  <div class="box">\n${many(TERMS, (index) => term(group, index))}\n  </div>`;
  const page = (number) =>
    `<xsl:template name="page${number}">\n${many(GROUPS / 5, (index) => box(number * (GROUPS / 5) + index))}\n</xsl:template>`;
  return `<xsl:stylesheet version="2.0" ${XSL} ${NAMESPACES}
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:v="urn:example:viewer" exclude-result-prefixes="i a b xs v">
  <xsl:variable name="labels" select="document('labels.xml')"/>
  ${PARTS.declarations}
  <xsl:template match="/i:Invoice"><html><head><title>Invoice <xsl:value-of select="b:ID"/></title></head><body>
${many(5, (number) => `    <xsl:call-template name="page${number}"/>`)}
    <table><tbody><xsl:apply-templates select="a:Line"/></tbody></table>
    <p>${PARTS.amount("a:Total/b:Amount")}</p>
  </body></html></xsl:template>
  <xsl:template match="a:Line"><tr>
    <td><xsl:value-of select="b:ID"/></td><td><xsl:value-of select="a:Item/b:Name"/></td>
    <td><xsl:value-of select="b:Quantity"/>&#160;${shown.code("b:Quantity/@unit")}</td>
    <td>${PARTS.amount("a:Price/b:Amount")}</td><td>${PARTS.amount("b:Amount")}</td>
  </tr></xsl:template>
${many(5, page)}
</xsl:stylesheet>`;
}
