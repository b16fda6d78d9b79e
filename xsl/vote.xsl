<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="xml" encoding="UTF-8"/>
  <xsl:param name="id"/>
  <xsl:param name="answer"/>
  <xsl:param name="ballot"/>
  <xsl:variable name="is-repeat" select="$ballot and /polls/counted[@ballot = $ballot]"/>

  <xsl:template match="@* | node()">
    <xsl:copy><xsl:apply-templates select="@* | node()"/></xsl:copy>
  </xsl:template>

  <!-- The latest ballots are remembered. -->
  <xsl:template match="/polls">
    <xsl:copy>
      <xsl:if test="$ballot and not($is-repeat)"><counted ballot="{$ballot}"/></xsl:if>
      <xsl:apply-templates select="counted[position() &lt; 500] | node()[not(self::counted)]"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="answer/@votes">
    <xsl:attribute name="votes">
      <xsl:value-of select=". + number(not($is-repeat) and ../@id = $answer and ../../@id = $id)"/>
    </xsl:attribute>
  </xsl:template>
</xsl:stylesheet>
