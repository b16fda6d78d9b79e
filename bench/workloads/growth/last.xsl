<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>
  <xsl:template match="order"><xsl:if test="position() = last() or @id = ../order[position() = last()]/@id">last</xsl:if></xsl:template>
  <xsl:template match="order[position() = last() - 1] | order[position() mod 7 = 0]">some</xsl:template>
</xsl:stylesheet>
