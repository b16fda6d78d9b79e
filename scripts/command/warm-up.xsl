<?xml version="1.0" encoding="UTF-8"?>
<!-- The build runs this on itself, so that the code which common stylesheets need is in the command's cache. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" encoding="UTF-8"/>
  <xsl:strip-space elements="xsl:*"/>
  <xsl:param name="title" select="'Elements'"/>
  <xsl:variable name="all" select="//*"/>
  <xsl:key name="by-name" match="*" use="local-name()"/>

  <xsl:template match="/">
    <html lang="en">
      <head><title><xsl:value-of select="$title"/> &amp; counts</title></head>
      <body>
        <xsl:for-each select="$all[generate-id() = generate-id(key('by-name', local-name())[1])]">
          <xsl:sort select="count(key('by-name', local-name()))" data-type="number" order="descending"/>
          <xsl:sort select="name()"/>
          <h2 id="{translate(name(), ':', '-')}"><xsl:number level="any" count="*"/><xsl:text>. </xsl:text></h2>
          <xsl:if test="position() != last() and not(@select or contains(., 'x'))"><br/></xsl:if>
        </xsl:for-each>
        <xsl:apply-templates select="*/xsl:template[@match] | */xsl:key" mode="list"/>
        <xsl:apply-templates/>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="xsl:stylesheet/*" mode="list">
    <xsl:variable name="label"><xsl:value-of select="normalize-space(concat(@name, ' ', @match))"/></xsl:variable>
    <xsl:element name="p">
      <xsl:attribute name="class">
        <xsl:choose>
          <xsl:when test="position() mod 2 = 0">even</xsl:when>
          <xsl:when test="string-length($label) &gt; 9"><xsl:value-of select="substring($label, 1, 9)"/></xsl:when>
          <xsl:otherwise>odd</xsl:otherwise>
        </xsl:choose>
      </xsl:attribute>
      <xsl:call-template name="amount">
        <xsl:with-param name="value" select="sum(../@version) * count(preceding-sibling::* | ancestor::*)"/>
      </xsl:call-template>
    </xsl:element>
  </xsl:template>

  <xsl:template name="amount">
    <xsl:param name="value"/>
    <xsl:value-of select="format-number($value div 3, '#,##0.00')"/>
  </xsl:template>

  <xsl:template match="h2 | p[1]">
    <xsl:copy><xsl:copy-of select="@*"/><xsl:apply-templates select="node()"/></xsl:copy>
  </xsl:template>
</xsl:stylesheet>
