<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:code="urn:code-behind">
  <xsl:include href="parts/item.xsl"/>
  <xsl:output method="html" encoding="ISO-8859-1"/>
  <xsl:param name="unit" select="'moons'"/>
  <xsl:template match="/">
    <html>
      <head><title>The planets</title><style>h1 { color: rgb(1, 2, 3) }</style></head>
      <body>
        <h1><xsl:value-of select="code:shout('planets')"/></h1>
        <ul><xsl:apply-templates select="//planet"/></ul>
        <xsl:value-of select="//note" disable-output-escaping="yes"/>
      </body>
    </html>
  </xsl:template>
</xsl:stylesheet>
