<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:param name="text"/>
  <xsl:template match="/"><xsl:result-document method="text" media-type="{$text}">x</xsl:result-document></xsl:template>
</xsl:stylesheet>
