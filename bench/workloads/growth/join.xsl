<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>
  <xsl:template match="/shop">
    <xsl:for-each select="customer"><xsl:value-of select="sum(//order[@customer = current()/@id]/line/@qty)"/></xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
