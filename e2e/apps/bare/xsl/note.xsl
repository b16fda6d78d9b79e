<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:code="urn:code-behind" exclude-result-prefixes="code">
  <xsl:template match="/note">
    <h1><xsl:value-of select="code:exclaim(string(.))"/></h1>
  </xsl:template>
</xsl:stylesheet>
