<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/"><h1>A stylesheet that only shares the document's name</h1></xsl:template>
</xsl:stylesheet>
