<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">
  <xsl:output method="html"/>
  <xsl:template match="/"><p>{string-join(//planet ! replace(., '^.', '_'), ' + ')}</p></xsl:template>
</xsl:stylesheet>
