<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:ui="urn:ui" exclude-result-prefixes="ui">
  <xsl:output method="html"/>

  <xsl:template match="/planets">
    <ul class="rows">
      <xsl:for-each select="planet[@kind = 'Rocky']">
        <li>
          <strong><span class="dot" style="--colour: {@colour}"/><xsl:value-of select="@name"/></strong>
          <ui:Counter itemName="{@name}"/>
        </li>
      </xsl:for-each>
    </ul>
    <p><a href="/examples/sorting">Compare all eight</a></p>
  </xsl:template>
</xsl:stylesheet>
