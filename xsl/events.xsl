<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:dates="urn:dates" exclude-result-prefixes="dates">
  <xsl:output method="html"/>

  <xsl:template match="/events">
    <ul class="rows">
      <xsl:for-each select="event">
        <li>
          <div>
            <strong><xsl:value-of select="."/></strong>
            <small><xsl:value-of select="dates:format(@start)"/></small>
          </div>
          <span class="badge"><xsl:value-of select="dates:minutesBetween(@start, @end)"/> min</span>
        </li>
      </xsl:for-each>
    </ul>
  </xsl:template>
</xsl:stylesheet>
