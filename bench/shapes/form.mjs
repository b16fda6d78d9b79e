// A form as tax offices publish them: one template of thousands of lines, with a test around every field.
import { many, writer, XSL } from "./text.mjs";

const [SECTIONS, FIELDS] = [36, 10];

function field(section, index) {
  const name = `Field${section}x${index}`;
  const values = [
    `<xsl:value-of select="${name}"/>`,
    `<xsl:value-of select="format-number(${name}, '#,##0.00')"/>`,
    `<xsl:call-template name="date"><xsl:with-param name="iso" select="${name}"/></xsl:call-template>`,
    `<xsl:variable name="code" select="normalize-space(${name})"/>
            <xsl:choose>
${many(8, (code) => `              <xsl:when test="$code = 'C${code}'">(kind ${code} of ${name})</xsl:when>`)}
              <xsl:otherwise><b>(unknown)</b></xsl:otherwise>
            </xsl:choose>`,
    `<xsl:value-of select="/f:Form/Body/Section${section}/${name}"/>`,
  ];
  return `      <xsl:if test="${name}">
        <tr class="row">
          <td class="label" style="width: 40%">Entry ${section}.${index}:</td>
          <td><span class="value">
            ${values[index % values.length]}
          </span></td>
        </tr>
      </xsl:if>`;
}

export function stylesheet() {
  const section = (number) => `    <xsl:for-each select="f:Form/Body/Section${number}">
    <h3>Section ${number}</h3><table id="s${number}-{position()}" class="section" cellpadding="2">
${many(FIELDS, (index) => field(number, index))}
    </table></xsl:for-each>`;
  return `<xsl:stylesheet version="1.0" ${XSL} xmlns:f="urn:example:form" exclude-result-prefixes="f">
  <xsl:output method="html" encoding="UTF-8" indent="no"/>
  <xsl:template name="date">
    <xsl:param name="iso"/>
    <xsl:value-of select="concat(substring($iso, 9, 2), '/', substring($iso, 6, 2), '/', substring($iso, 1, 4))"/>
  </xsl:template>
  <xsl:template match="/"><html><head><title>Form</title>
    <style>${many(60, (rule) => `#s${rule}-1 td { border: 1px solid #ccc; padding: 2px }`)}</style></head><body>
${many(SECTIONS, section)}
  </body></html></xsl:template>
</xsl:stylesheet>`;
}

export function document() {
  const { random, prose, date, amount } = writer(11);
  const values = [() => prose(3), amount, date, () => `C${random(9)}`, () => prose(2)];
  const entry = (section, index) =>
    random(6) === 0 ? "" : `      <Field${section}x${index}>${values[index % 5]()}</Field${section}x${index}>`;
  const section = (number) =>
    `    <Section${number}>\n${many(FIELDS, (index) => entry(number, index))}\n    </Section${number}>`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n<f:Form xmlns:f="urn:example:form">\n  <Body>\n${many(SECTIONS, section)}\n  </Body>\n</f:Form>`;
}
