<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:server="urn:server" exclude-result-prefixes="server">
  <xsl:output method="html"/>

  <xsl:template match="/downloads">
    <ul class="rows">
      <xsl:for-each select="file">
        <li>
          <strong><xsl:value-of select="."/></strong>
          <span class="badge"><xsl:value-of select="format-number(server:size(@path), '#,###')"/> bytes</span>
        </li>
      </xsl:for-each>
    </ul>
    <p><small>Your browser asks for <code><xsl:value-of select="server:header('accept-language')"/></code>.</small></p>
  </xsl:template>
</xsl:stylesheet>
