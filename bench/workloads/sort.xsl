<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" indent="no" encoding="UTF-8"/>
  <xsl:template match="/">
    <ol>
      <xsl:for-each select="//line">
        <xsl:sort select="translate(title, ' ', '')"/>
        <xsl:sort select="amount" data-type="number" order="descending"/>
        <li><xsl:value-of select="title"/>: <xsl:value-of select="amount"/></li>
      </xsl:for-each>
    </ol>
  </xsl:template>
</xsl:stylesheet>
