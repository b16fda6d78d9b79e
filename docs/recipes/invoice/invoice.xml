<Invoice xmlns="urn:oasis:names:specification:ubl:schema:xsd:Invoice-2"
  xmlns:cac="urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2"
  xmlns:cbc="urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2">
  <cbc:ID>2026-17</cbc:ID>
  <cac:AdditionalDocumentReference>
    <cac:Attachment>
      <cac:ExternalReference><cbc:URI>https://example.com/hours.pdf</cbc:URI></cac:ExternalReference>
    </cac:Attachment>
  </cac:AdditionalDocumentReference>
  <cac:InvoiceLine>
    <cbc:LineExtensionAmount currencyID="EUR">120.00</cbc:LineExtensionAmount>
    <cac:Item><cbc:Name>Repairs</cbc:Name></cac:Item>
  </cac:InvoiceLine>
</Invoice>
