<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:msxsl="urn:schemas-microsoft-com:xslt"
    xmlns:cs="urn:cs" xmlns:ts="urn:ts" exclude-result-prefixes="msxsl cs ts">
  <msxsl:script implements-prefix="cs" language="C#">public int Half(int n) { return n / 2; }</msxsl:script>
  <msxsl:script implements-prefix="ts" language="TypeScript">function twice(n: number): number { return 2 * n; }</msxsl:script>
  <xsl:template match="/"><p><xsl:value-of select="ts:twice(cs:Half(7))"/></p></xsl:template>
</xsl:stylesheet>
