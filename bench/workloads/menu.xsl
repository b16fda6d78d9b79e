<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" encoding="UTF-8" indent="no" doctype-public="-//W3C//DTD HTML 4.01//EN"/>
  <xsl:strip-space elements="*"/>
  <xsl:param name="current" select="'/pages/1.aspx'"/>

  <xsl:template match="/menu">
    <html>
      <head><title>Menu</title></head>
      <body><xsl:apply-templates/></body>
    </html>
  </xsl:template>
  <xsl:template match="group"><h2><xsl:value-of select="@title"/></h2><ul><xsl:apply-templates/></ul></xsl:template>
  <xsl:template match="page">
    <li>
      <xsl:if test="@url = $current"><xsl:attribute name="class">current</xsl:attribute></xsl:if>
      <a href="{@url}" title="{note}"><xsl:value-of select="@title"/></a>
    </li>
  </xsl:template>
</xsl:stylesheet>
