<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text" encoding="UTF-8"/>
  <xsl:template match="/">
    <xsl:for-each select="manual/chapter/section[1]">
      <xsl:variable name="replaced">
        <xsl:call-template name="replace"><xsl:with-param name="text" select="normalize-space()"/></xsl:call-template>
      </xsl:variable>
      <xsl:call-template name="reverse"><xsl:with-param name="text" select="substring($replaced, 1, 800)"/></xsl:call-template>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="replace">
    <xsl:param name="text"/>
    <xsl:choose>
      <xsl:when test="contains($text, ' ')">
        <xsl:value-of select="concat(substring-before($text, ' '), '_')"/>
        <xsl:call-template name="replace"><xsl:with-param name="text" select="substring-after($text, ' ')"/></xsl:call-template>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="$text"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Not a tail call: it goes one level deeper for each character. -->
  <xsl:template name="reverse">
    <xsl:param name="text"/>
    <xsl:if test="string-length($text) &gt; 0">
      <xsl:call-template name="reverse"><xsl:with-param name="text" select="substring($text, 2)"/></xsl:call-template>
      <xsl:value-of select="substring($text, 1, 1)"/>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
