<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:code="urn:code-behind" exclude-result-prefixes="code">
  <xsl:output method="html"/>

  <xsl:template match="/sketches">
    <div class="figures">
      <xsl:for-each select="sketch">
        <figure>
          <img src="/examples/files/{code:save(@file, .)}" alt="" width="320" height="240"/>
          <figcaption><xsl:value-of select="@caption"/></figcaption>
        </figure>
      </xsl:for-each>
    </div>
  </xsl:template>
</xsl:stylesheet>
