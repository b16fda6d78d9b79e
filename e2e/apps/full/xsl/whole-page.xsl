<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" encoding="ISO-8859-1" doctype-system="about:legacy-compat"/>
  <xsl:template match="/">
    <html>
      <head>
        <title>From the stylesheet</title>
        <meta name="keywords" content="xml, xslt"/>
        <link rel="stylesheet" href="/linked.css"/>
        <style>main > h1 { color: rgb(1, 2, 3) }</style>
      </head>
      <body><h1>Café €</h1></body>
    </html>
  </xsl:template>
</xsl:stylesheet>
