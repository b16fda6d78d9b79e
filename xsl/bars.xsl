<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html"/>

  <xsl:template match="/totals">
    <xsl:variable name="sum" select="sum(total/@value)"/>
    <ul class="bars">
      <xsl:for-each select="total">
        <xsl:sort select="@value" data-type="number" order="descending"/>
        <li style="--share: {round(100 * @value div $sum)}%">
          <strong><xsl:value-of select="@name"/></strong>
          <span><xsl:value-of select="@value"/> min</span>
        </li>
      </xsl:for-each>
    </ul>
  </xsl:template>
</xsl:stylesheet>
