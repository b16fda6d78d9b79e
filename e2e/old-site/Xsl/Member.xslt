<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:members="urn:members">
  <xsl:template match="/"><xsl:value-of select="members:Name(1)"/></xsl:template>
</xsl:stylesheet>
