<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>
  <xsl:template match="/">
    <xsl:for-each select="//order | //line | //@id | //customer"><xsl:value-of select="count(. | .. | @*)"/></xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
