<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:cac="urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2"
  xmlns:cbc="urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2" exclude-result-prefixes="cac cbc">
  <xsl:output method="html"/>
  <xsl:template match="/*">
    <article>
      <h2>Invoice <xsl:value-of select="cbc:ID"/></h2>
      <table>
        <xsl:for-each select="cac:InvoiceLine">
          <tr>
            <td><xsl:value-of select="cac:Item/cbc:Name"/></td>
            <td><xsl:value-of select="cbc:LineExtensionAmount"/></td>
          </tr>
        </xsl:for-each>
      </table>
      <xsl:for-each select="cac:AdditionalDocumentReference//cbc:URI">
        <p><a href="{.}">Attachment</a></p>
      </xsl:for-each>
    </article>
  </xsl:template>
</xsl:stylesheet>
