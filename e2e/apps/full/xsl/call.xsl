<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:app="urn:app" exclude-result-prefixes="app">
  <xsl:output method="html"/>
  <xsl:template match="/"><p><xsl:value-of select="app:call()"/></p></xsl:template>
</xsl:stylesheet>
