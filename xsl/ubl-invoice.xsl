<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
  xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
  xmlns:ubl="urn:oasis:names:specification:ubl:schema:xsd:Invoice-2"
  xmlns:cac="urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2"
  xmlns:cbc="urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2"
  xmlns:f="urn:example:invoice">
  <xsl:output method="html"/>

  <xsl:function name="f:net" as="xs:decimal">
    <xsl:param name="lines" as="element()*"/>
    <xsl:sequence select="sum($lines/(xs:decimal(cbc:InvoicedQuantity) * xs:decimal(cac:Price/cbc:PriceAmount)))"/>
  </xsl:function>

  <xsl:function name="f:money" as="xs:string">
    <xsl:param name="amount" as="xs:decimal"/>
    <xsl:sequence select="format-number($amount, '#,##0.00')"/>
  </xsl:function>

  <xsl:template match="/ubl:Invoice">
    <xsl:variable name="issued" as="xs:date" select="cbc:IssueDate"/>
    <xsl:variable name="taxes" as="map(*)*">
      <xsl:for-each-group select="cac:InvoiceLine" group-by="xs:decimal(.//cbc:Percent)">
        <xsl:variable name="rate" select="current-grouping-key()"/>
        <xsl:sequence select="map { 'rate': $rate, 'amount': round(f:net(current-group()) * $rate div 100, 2) }"/>
      </xsl:for-each-group>
    </xsl:variable>
    <h2>Invoice {cbc:ID}</h2>
    <p>
      From {cac:AccountingSupplierParty//cbc:Name} to {cac:AccountingCustomerParty//cbc:Name},
      due on {format-date($issued + xs:dayTimeDuration('P30D'), '[D] [MNn] [Y]')}.
    </p>
    <table>
      <thead><tr><th>Item</th><th>Quantity</th><th>{cbc:DocumentCurrencyCode}</th></tr></thead>
      <tbody>
        <xsl:for-each select="cac:InvoiceLine">
          <tr><th>{cac:Item/cbc:Name}</th><td>{cbc:InvoicedQuantity}</td><td>{f:money(f:net(.))}</td></tr>
        </xsl:for-each>
        <xsl:for-each select="$taxes">
          <tr><th colspan="2">VAT at {?rate}%</th><td>{f:money(?amount)}</td></tr>
        </xsl:for-each>
        <tr><th colspan="2">To pay</th><td>{f:money(f:net(cac:InvoiceLine) + sum($taxes?amount))}</td></tr>
      </tbody>
    </table>
  </xsl:template>
</xsl:stylesheet>
