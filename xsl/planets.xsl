<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html"/>

  <xsl:template match="/planets">
    <ul class="planets">
      <xsl:apply-templates select="planet"/>
    </ul>
  </xsl:template>

  <xsl:template match="planet">
    <li>
      <span class="orb" style="--colour: {@colour}; --radius: {@radius}"/>
      <strong><xsl:value-of select="@name"/></strong>
      <small><xsl:value-of select="format-number(@radius * 2, '#,###')"/> km</small>
    </li>
  </xsl:template>
</xsl:stylesheet>
