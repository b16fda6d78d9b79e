<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html"/>

  <xsl:template match="/checklist">
    <h2><xsl:value-of select="@for"/></h2>
    <ul class="rows">
      <xsl:for-each select="item">
        <li>
          <strong><xsl:value-of select="."/></strong>
          <xsl:if test="@packed = 'yes'"><span class="badge">packed</span></xsl:if>
        </li>
      </xsl:for-each>
    </ul>
  </xsl:template>
</xsl:stylesheet>
