<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    exclude-result-prefixes="#all" expand-text="yes">
  <xsl:template match="/"><body><xsl:apply-templates select="//(title | para)"/></body></xsl:template>
  <xsl:template match="title"><h2 id="{replace(lower-case(.), '[^a-z]+', '-')}">{.}</h2></xsl:template>
  <xsl:template match="para">
    <p data-long="{count(tokenize(., '\s+')[matches(., '^[a-z]{7,}$')])}">
      <xsl:analyze-string select="." regex="(north|upland) ([a-z]+)">
        <xsl:matching-substring><a href="#{regex-group(2)}">{upper-case(regex-group(1))}</a></xsl:matching-substring>
        <xsl:non-matching-substring>{.}</xsl:non-matching-substring>
      </xsl:analyze-string>
    </p>
  </xsl:template>
</xsl:stylesheet>
