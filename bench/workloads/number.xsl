<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" indent="no" encoding="UTF-8"/>
  <xsl:template match="/"><div><xsl:apply-templates select="//para | //item"/></div></xsl:template>
  <xsl:template match="para">
    <p><xsl:number level="multiple" count="chapter | section | para" format="I.A.1 "/><xsl:number level="any" format="(1)"/></p>
  </xsl:template>
  <xsl:template match="item"><i><xsl:number format="a) "/><xsl:number level="any" from="chapter" format="001"/></i></xsl:template>
</xsl:stylesheet>
