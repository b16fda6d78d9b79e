<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map" exclude-result-prefixes="#all" expand-text="yes">
  <xsl:variable name="customers" as="map(xs:string, map(*))"
      select="map:merge(/shop/customer ! map { string(@id): map { 'name': string(name), 'region': string(@region) } })"/>

  <xsl:template match="/shop">
    <stock>
      <xsl:iterate select="order/line">
        <xsl:param name="sold" as="map(xs:string, xs:integer)" select="map {}"/>
        <xsl:on-completion>
          <xsl:for-each select="map:keys($sold)"><xsl:sort select="."/><sku id="{.}">{$sold(.)}</sku></xsl:for-each>
        </xsl:on-completion>
        <xsl:variable name="customer" select="$customers(string(../@customer))"/>
        <sale region="{$customer?region}">{$customer?name}</sale>
        <xsl:next-iteration>
          <xsl:with-param name="sold" select="map:put($sold, string(@sku), ($sold(string(@sku)), 0)[1] + xs:integer(@qty))"/>
        </xsl:next-iteration>
      </xsl:iterate>
    </stock>
  </xsl:template>
</xsl:stylesheet>
