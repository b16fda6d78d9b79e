<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/">
    <html>
      <head><title>Not the page's title</title></head>
      <body>
        <p id="count"><xsl:value-of select="count(//bird)"/> birds. <a href="GARDEN.aspx">Those of the garden</a></p>
        <img src="../images/bird.svg" alt="From the stylesheet"/>
        <script>club.mark(" stylesheet");</script>
      </body>
    </html>
  </xsl:template>
</xsl:stylesheet>
