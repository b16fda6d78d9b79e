<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" indent="no"/>
  <xsl:param name="text"/>
  <xsl:template match="/">
    <xsl:call-template name="places"><xsl:with-param name="value" select="string(.)"/></xsl:call-template>
    <div><xsl:call-template name="places"><xsl:with-param name="value" select="$text"/></xsl:call-template></div>
  </xsl:template>
  <xsl:template name="places">
    <xsl:param name="value"/>
    <p title="{$value}"><xsl:value-of select="$value"/></p>
    <script type="text/plain"><xsl:value-of select="$value"/></script>
    <style><xsl:value-of select="$value"/></style>
    <textarea><xsl:value-of select="$value"/></textarea>
    <title><xsl:value-of select="$value"/></title>
    <noscript><span title="{$value}"><xsl:value-of select="$value"/></span></noscript>
    <svg><style><xsl:value-of select="$value"/></style></svg>
    <xsl:comment><xsl:value-of select="$value"/></xsl:comment>
    <xsl:processing-instruction name="note"><xsl:value-of select="$value"/></xsl:processing-instruction>
    <hr/>
  </xsl:template>
</xsl:stylesheet>
