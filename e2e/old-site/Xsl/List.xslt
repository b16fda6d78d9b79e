<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:include href="parts/bird.xslt"/>
  <xsl:output method="html"/>
  <xsl:param name="home"/>
  <xsl:template match="/">
    <ul class="birds"><xsl:apply-templates select="birds/bird[not($home) or @home = $home]"/></ul>
  </xsl:template>
</xsl:stylesheet>
