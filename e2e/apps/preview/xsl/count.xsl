<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/"><h1>Count: <xsl:value-of select="count(//book)"/></h1></xsl:template>
</xsl:stylesheet>
