<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="book">
    <tr>
      <th><xsl:value-of select="title"/></th>
      <td><xsl:value-of select="@year"/></td>
    </tr>
  </xsl:template>
</xsl:stylesheet>
