<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>
  <xsl:template match="line"><xsl:number level="any"/><xsl:number level="multiple" count="order | line"/></xsl:template>
</xsl:stylesheet>
