<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <ns prefix="ubl" uri="urn:oasis:names:specification:ubl:schema:xsd:Invoice-2"/>
  <ns prefix="cac" uri="urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2"/>
  <ns prefix="cbc" uri="urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2"/>
  <pattern>
    <rule context="/ubl:Invoice">
      <assert id="number" test="normalize-space(cbc:ID)">An invoice needs a number.</assert>
      <assert id="due" flag="warning" test="cbc:DueDate">The invoice has no due date.</assert>
    </rule>
    <rule context="/*">
      <assert id="kind" test="false()">Expected a UBL invoice, but found <name/>.</assert>
    </rule>
    <rule context="cbc:LineExtensionAmount">
      <assert id="amount" test=". castable as xs:decimal">"<value-of select="."/>" is not an amount.</assert>
    </rule>
  </pattern>
</schema>
