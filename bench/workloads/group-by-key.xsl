<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" indent="no" encoding="UTF-8"/>
  <xsl:key name="by-sku" match="line" use="@sku"/>
  <xsl:template match="/">
    <dl>
      <xsl:for-each select="//line[count(. | key('by-sku', @sku)[1]) = 1]">
        <dt><xsl:value-of select="@sku"/> (<xsl:value-of select="sum(key('by-sku', @sku)/@qty)"/>)</dt>
        <xsl:for-each select="key('by-sku', @sku)"><dd><xsl:value-of select="../@id"/></dd></xsl:for-each>
      </xsl:for-each>
    </dl>
  </xsl:template>
</xsl:stylesheet>
