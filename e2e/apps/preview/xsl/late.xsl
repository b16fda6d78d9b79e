<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/"><books><xsl:apply-templates select="books/book[@year > 1850]"/></books></xsl:template>
  <xsl:template match="book">
    <book year="{@year}"><xsl:copy-of select="title"/></book>
  </xsl:template>
</xsl:stylesheet>
