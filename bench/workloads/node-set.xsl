<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="exsl">
  <xsl:output method="html" indent="no" encoding="UTF-8"/>
  <xsl:template match="/shop">
    <xsl:variable name="totals"><xsl:apply-templates select="order"/></xsl:variable>
    <ul>
      <xsl:for-each select="exsl:node-set($totals)/total[@pieces &gt; 3]"><li id="o{@order}"><xsl:copy-of select="*"/></li></xsl:for-each>
    </ul>
  </xsl:template>

  <xsl:template match="order">
    <xsl:variable name="costs">
      <xsl:for-each select="line"><cost><xsl:value-of select="round(@qty * amount)"/></cost></xsl:for-each>
    </xsl:variable>
    <total order="{@id}" pieces="{sum(line/@qty)}"><b><xsl:value-of select="sum(exsl:node-set($costs)/cost)"/></b></total>
  </xsl:template>
</xsl:stylesheet>
