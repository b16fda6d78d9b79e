<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:code="urn:code-behind" exclude-result-prefixes="code">
  <xsl:include href="signature.xsl"/>
  <xsl:output method="html"/>
  <xsl:param name="prefix" select="'Note'"/>
  <xsl:template match="/note">
    <xsl:message>Read <xsl:value-of select="."/></xsl:message>
    <p><xsl:value-of select="concat($prefix, ': ', code:decorate(string(.)))"/> <xsl:call-template name="signature"/></p>
  </xsl:template>
</xsl:stylesheet>
