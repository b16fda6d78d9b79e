<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:umbraco.library="urn:umbraco.library" exclude-result-prefixes="umbraco.library">
  <xsl:template match="bird">
    <li>
      <xsl:value-of select="concat(@name, ', ', document('../../app_data/labels.xml')/*/seen, ' ')"/>
      <xsl:value-of select="umbraco.library:FormatDateTime(@seen, 'd MMMM')"/>
    </li>
  </xsl:template>
</xsl:stylesheet>
