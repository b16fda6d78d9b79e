<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="book">
    <tr><td><xsl:value-of select="title"/></td><td><xsl:value-of select="note" disable-output-escaping="yes"/></td></tr>
  </xsl:template>
</xsl:stylesheet>
