<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html"/>

  <xsl:template match="/cards">
    <ul class="cards">
      <xsl:for-each select="card">
        <li>
          <a href="{href}">
            <strong><xsl:value-of select="title"/></strong>
            <small><xsl:value-of select="summary"/></small>
          </a>
        </li>
      </xsl:for-each>
    </ul>
  </xsl:template>
</xsl:stylesheet>
