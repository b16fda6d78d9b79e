<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html"/>
  <xsl:template match="/*">
    <h1><xsl:value-of select="verdict"/></h1>
    <ul>
      <xsl:for-each select="descendant::*[message]">
        <li class="{severity}">
          <xsl:if test="line">Line <xsl:value-of select="line"/>: </xsl:if>
          <xsl:value-of select="message"/>
          <xsl:if test="severity != 'error'"> (<xsl:value-of select="severity"/>)</xsl:if>
        </li>
      </xsl:for-each>
    </ul>
  </xsl:template>
</xsl:stylesheet>
