<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    exclude-result-prefixes="#all" expand-text="yes">
  <xsl:template match="/shop">
    <report>
      <xsl:for-each-group select="order" group-by="substring(@date, 1, 7)">
        <xsl:sort select="current-grouping-key()"/>
        <month name="{current-grouping-key()}" total="{sum(current-group()/line/(xs:decimal(amount) * xs:integer(@qty)))}">
          <xsl:for-each-group select="current-group()/line" group-by="@sku">
            <xsl:sort select="count(current-group())" order="descending"/>
            <sku id="{current-grouping-key()}">{distinct-values(current-group()/../@customer)}</sku>
          </xsl:for-each-group>
        </month>
      </xsl:for-each-group>
      <xsl:for-each-group select="customer" group-adjacent="@region"><run>{@region}: {count(current-group())}</run></xsl:for-each-group>
    </report>
  </xsl:template>
</xsl:stylesheet>
