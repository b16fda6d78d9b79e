<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:h="urn:hl7-org:v3" exclude-result-prefixes="h">
  <xsl:output method="html" encoding="UTF-8" indent="no"/>
  <xsl:variable name="upper" select="'ABCDEFGHIJKLMNOPQRSTUVWXYZ'"/>
  <xsl:variable name="lower" select="'abcdefghijklmnopqrstuvwxyz'"/>

  <xsl:template match="/h:ClinicalDocument">
    <xsl:variable name="sections" select="h:component/h:structuredBody/h:component/h:section"/>
    <html>
      <head><title><xsl:value-of select="h:title"/></title></head>
      <body>
        <ul>
          <xsl:for-each select="$sections"><li><a href="#s{position()}"><xsl:value-of select="h:title"/></a></li></xsl:for-each>
        </ul>
        <xsl:for-each select="$sections">
          <h3 id="s{position()}"><xsl:value-of select="h:title"/></h3>
          <div><xsl:apply-templates select="h:text"/></div>
        </xsl:for-each>
      </body>
    </html>
  </xsl:template>

  <xsl:template name="attributes">
    <xsl:for-each select="@*">
      <xsl:variable name="value" select="translate(., $upper, $lower)"/>
      <xsl:choose>
        <xsl:when test="contains($value, 'javascript')"><xsl:message terminate="yes">Unsafe</xsl:message></xsl:when>
        <xsl:when test="local-name() = 'styleCode'"><xsl:attribute name="class"><xsl:value-of select="$value"/></xsl:attribute></xsl:when>
        <xsl:otherwise><xsl:copy-of select="."/></xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="h:table | h:tbody | h:tr | h:td">
    <xsl:element name="{local-name()}"><xsl:call-template name="attributes"/><xsl:apply-templates/></xsl:element>
  </xsl:template>
  <xsl:template match="h:content"><span><xsl:call-template name="attributes"/><xsl:apply-templates/></span></xsl:template>
  <xsl:template match="h:paragraph"><p><xsl:apply-templates/></p></xsl:template>
  <xsl:template match="h:br"><br/></xsl:template>
  <xsl:template match="h:list[@listType = 'ordered']">
    <ol><xsl:for-each select="h:item"><li><xsl:apply-templates/></li></xsl:for-each></ol>
  </xsl:template>
</xsl:stylesheet>
