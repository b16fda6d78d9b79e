<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="xml"/>
  <xsl:key name="by-target" match="sessions/*" use="target"/>

  <xsl:template match="/*">
    <totals>
      <xsl:for-each select="sessions/*[generate-id() = generate-id(key('by-target', target)[1])]">
        <total name="{target}" value="{sum(key('by-target', target)/minutes)}"/>
      </xsl:for-each>
    </totals>
  </xsl:template>
</xsl:stylesheet>
