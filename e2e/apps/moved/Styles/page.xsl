<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">
  <xsl:template match="/">
    <html>
      <head><link rel="stylesheet" href="page.css"/><link rel="stylesheet" href="/site.css"/></head>
      <body><h1>{upper-case(.)}</h1></body>
    </html>
  </xsl:template>
</xsl:stylesheet>
