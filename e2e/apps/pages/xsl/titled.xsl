<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:count="urn:count" exclude-result-prefixes="count">
  <xsl:param name="q"/>
  <xsl:variable name="run" select="concat('Transform ', count:next())"/>
  <xsl:template match="/">
    <html>
      <head>
        <title><xsl:value-of select="$run"/></title>
        <meta name="description" content="The result's"/>
        <meta property="og:image" content="https://example.com/a.png"/>
        <link rel="canonical" href="https://example.com/a"/>
      </head>
      <body><h2><xsl:value-of select="$run"/></h2></body>
    </html>
  </xsl:template>
</xsl:stylesheet>
