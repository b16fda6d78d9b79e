<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:my="urn:example:expenses" xmlns:mail="urn:mail" exclude-result-prefixes="my mail">
  <xsl:output method="html"/>

  <xsl:template match="/my:expenses">
    <html>
      <body>
        <h1><xsl:value-of select="my:purpose"/></h1>
        <ul><xsl:apply-templates select="my:item"/></ul>
        <p>Total: <xsl:value-of select="format-number(sum(my:item/my:amount), '0.00')"/></p>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="my:item">
    <li>
      <xsl:value-of select="concat(my:description, ': ', my:amount)"/>
      <xsl:for-each select="my:receipt[normalize-space()]"> (see <xsl:value-of select="mail:attach(.)"/>)</xsl:for-each>
    </li>
  </xsl:template>
</xsl:stylesheet>
