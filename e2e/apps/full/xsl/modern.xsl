<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">
  <xsl:template match="/note"><p>{string-to-codepoints(.) => reverse() => codepoints-to-string()}</p></xsl:template>
</xsl:stylesheet>
