<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="exsl">
  <xsl:import href="row.xsl"/>
  <xsl:param name="order" select="'ascending'"/>
  <xsl:template match="books">
    <xsl:variable name="sorted">
      <xsl:for-each select="book">
        <xsl:sort select="@year" order="{$order}"/>
        <xsl:copy-of select="."/>
      </xsl:for-each>
    </xsl:variable>
    <table><xsl:apply-templates select="exsl:node-set($sorted)/book"/></table>
  </xsl:template>
</xsl:stylesheet>
