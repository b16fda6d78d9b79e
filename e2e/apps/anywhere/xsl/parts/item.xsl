<!-- It does not compile alone, since $unit is another file's. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="planet">
    <li><xsl:value-of select="concat(., ': ', @moons, ' ', $unit)"/></li>
  </xsl:template>
</xsl:stylesheet>
