<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:msxsl="urn:schemas-microsoft-com:xslt" xmlns:user="urn:user" exclude-result-prefixes="msxsl user">
  <xsl:param name="prefix" select="'Note'"/>
  <msxsl:script language="C#" implements-prefix="user">
    public string Describe(string prefix) {
      return String.Format("{0}: {1} {2} {3:X}", prefix, 7 / 2, 1.25m * 2, Encoding.GetEncoding(1252).GetBytes("é")[0]);
    }
  </msxsl:script>
  <xsl:template match="/"><p><xsl:value-of select="user:Describe($prefix)"/></p></xsl:template>
</xsl:stylesheet>
