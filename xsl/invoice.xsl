<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html"/>

  <xsl:template match="/invoice">
    <xsl:variable name="sum" select="sum(line/@amount)"/>
    <xsl:if test="$sum != @total">
      <xsl:message terminate="yes">
        <xsl:value-of select="concat('The lines add up to ', $sum, ', not ', @total, '.')"/>
      </xsl:message>
    </xsl:if>
    <p>Invoice <xsl:value-of select="@number"/>: <xsl:value-of select="@total"/></p>
  </xsl:template>
</xsl:stylesheet>
