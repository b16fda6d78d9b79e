<?xml version="1.0" encoding="UTF-8"?>
<!-- The frame of every generated page. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" encoding="UTF-8" indent="no" doctype-system="about:legacy-compat"/>
  <xsl:param name="css"/>

  <xsl:template name="page">
    <xsl:param name="title"/>
    <xsl:param name="navigation"/>
    <xsl:param name="content"/>
    <html lang="en">
      <head>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title><xsl:value-of select="$title"/></title>
        <style><xsl:value-of select="$css"/></style>
      </head>
      <body>
        <nav><xsl:copy-of select="$navigation"/></nav>
        <main>
          <h1><xsl:value-of select="$title"/></h1>
          <xsl:copy-of select="$content"/>
        </main>
      </body>
    </html>
  </xsl:template>
</xsl:stylesheet>
