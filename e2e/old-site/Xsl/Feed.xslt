<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:param name="title"/>
  <xsl:template match="/">
    <rss version="2.0"><channel><title><xsl:value-of select="$title"/></title></channel></rss>
  </xsl:template>
</xsl:stylesheet>
