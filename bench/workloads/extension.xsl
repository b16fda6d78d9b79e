<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:shop="urn:shop" exclude-result-prefixes="shop">
  <xsl:output method="html" indent="no" encoding="UTF-8"/>
  <xsl:template match="/">
    <ul>
      <xsl:for-each select="//line">
        <li title="{shop:label(string(@sku), string(../@id))}">
          <xsl:value-of select="shop:label(shop:label(string(@qty), string(title)), string(amount))"/>
        </li>
      </xsl:for-each>
    </ul>
  </xsl:template>
</xsl:stylesheet>
