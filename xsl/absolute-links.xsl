<?xml version="1.0" encoding="UTF-8"?>
<!-- RSS needs whole URLs, and only the request tells where the site is. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="xml" encoding="UTF-8"/>
  <xsl:param name="origin"/>

  <xsl:template match="@* | node()">
    <xsl:copy><xsl:apply-templates select="@* | node()"/></xsl:copy>
  </xsl:template>

  <xsl:template match="link/text()"><xsl:value-of select="concat($origin, .)"/></xsl:template>
</xsl:stylesheet>
