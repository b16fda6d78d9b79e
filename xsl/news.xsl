<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:code="urn:code-behind" exclude-result-prefixes="code">
  <xsl:output method="html"/>

  <xsl:template match="/news">
    <ul class="rows">
      <xsl:for-each select="story">
        <li id="{code:slug(@title)}">
          <div>
            <strong><xsl:value-of select="@title"/></strong>
            <small><xsl:value-of select="code:teaser(., 12)"/></small>
          </div>
        </li>
      </xsl:for-each>
    </ul>
  </xsl:template>
</xsl:stylesheet>
