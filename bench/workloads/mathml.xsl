<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:m="http://www.w3.org/1998/Math/MathML">
  <xsl:output method="xml" encoding="UTF-8"/>

  <xsl:template match="*"><xsl:copy><xsl:copy-of select="@*"/><xsl:apply-templates/></xsl:copy></xsl:template>
  <xsl:template match="m:math"><m:math><xsl:apply-templates mode="shown"/></m:math></xsl:template>

  <xsl:template mode="shown" match="m:ci"><m:mi><xsl:value-of select="normalize-space()"/></m:mi></xsl:template>
  <xsl:template mode="shown" match="m:cn"><m:mn><xsl:apply-templates mode="shown"/></m:mn></xsl:template>
  <xsl:template mode="shown" match="m:apply[*[1][self::m:divide]]">
    <m:mfrac><xsl:apply-templates mode="shown" select="*[position() &gt; 1]"/></m:mfrac>
  </xsl:template>
  <xsl:template mode="shown" match="m:apply[*[1][self::m:power]]">
    <m:msup>
      <xsl:apply-templates mode="shown" select="*[2]"><xsl:with-param name="outer" select="5"/></xsl:apply-templates>
      <xsl:apply-templates mode="shown" select="*[3]"/>
    </m:msup>
  </xsl:template>
  <xsl:template mode="shown" match="m:apply[*[1][self::m:plus or self::m:times]]">
    <xsl:param name="outer" select="0"/>
    <xsl:call-template name="infix">
      <xsl:with-param name="outer" select="$outer"/>
      <xsl:with-param name="own" select="2 + count(m:times)"/>
      <xsl:with-param name="sign">
        <m:mo><xsl:choose><xsl:when test="m:plus">+</xsl:when><xsl:otherwise>&#215;</xsl:otherwise></xsl:choose></m:mo>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template name="infix">
    <xsl:param name="outer"/>
    <xsl:param name="own"/>
    <xsl:param name="sign"/>
    <m:mrow>
      <xsl:if test="$own &lt; $outer"><m:mo>(</m:mo></xsl:if>
      <xsl:for-each select="*[position() &gt; 1]">
        <xsl:if test="position() &gt; 1"><xsl:copy-of select="$sign"/></xsl:if>
        <xsl:apply-templates mode="shown" select="."><xsl:with-param name="outer" select="$own"/></xsl:apply-templates>
      </xsl:for-each>
      <xsl:if test="$own &lt; $outer"><m:mo>)</m:mo></xsl:if>
    </m:mrow>
  </xsl:template>
</xsl:stylesheet>
