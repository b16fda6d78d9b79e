<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" indent="no" encoding="UTF-8"/>
  <xsl:template match="/shop">
    <dl>
      <xsl:for-each select="customer[not(@region = preceding-sibling::customer/@region)]">
        <dt><xsl:value-of select="@region"/></dt>
        <xsl:for-each select="../customer[@region = current()/@region]">
          <dd><xsl:value-of select="name"/>: <xsl:value-of select="count(//order[@customer = current()/@id])"/></dd>
        </xsl:for-each>
      </xsl:for-each>
    </dl>
  </xsl:template>
</xsl:stylesheet>
