<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>
  <xsl:key name="orders" match="order" use="@customer"/>
  <xsl:template match="order"><xsl:value-of select="key('orders', @customer)[1]/@id"/></xsl:template>
</xsl:stylesheet>
