<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="xml" encoding="UTF-8"/>
  <xsl:param name="id"/>
  <xsl:param name="answer"/>

  <xsl:template match="@* | node()">
    <xsl:copy><xsl:apply-templates select="@* | node()"/></xsl:copy>
  </xsl:template>

  <xsl:template match="answer/@votes">
    <xsl:attribute name="votes">
      <xsl:value-of select=". + number(../@id = $answer and ../../@id = $id)"/>
    </xsl:attribute>
  </xsl:template>
</xsl:stylesheet>
