<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:code="urn:code-behind" exclude-result-prefixes="code">
  <xsl:template match="/"><p><xsl:value-of select="code:exclaim(string(.))"/></p></xsl:template>
</xsl:stylesheet>
