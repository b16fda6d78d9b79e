<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:n="urn:n" xmlns:app="urn:app" xmlns:o="urn:o" exclude-result-prefixes="app">
  <xsl:import href="imported.xslt"/>
  <xsl:output method="html" encoding="iso-8859-1" indent="yes" doctype-system="s" cdata-section-elements="p"/>
  <xsl:strip-space elements="a n:*"/>
  <xsl:namespace-alias stylesheet-prefix="o" result-prefix="n"/>
  <xsl:decimal-format name="d" decimal-separator="," grouping-separator="."/>
  <xsl:key name="k" match="a | @k" use="."/>
  <xsl:param name="p" select="1"/>
  <xsl:variable name="g"><b>t</b><xsl:copy-of select="//c[1]"/></xsl:variable>
  <xsl:attribute-set name="s"><xsl:attribute name="n:a"><xsl:number level="any" from="b" format="i"/></xsl:attribute></xsl:attribute-set>
  <xsl:template match="/">
    <html><head><script><xsl:value-of select="$g"/></script></head><xsl:apply-templates select="r/* | //@v | r/namespace::*"><xsl:sort select="@k" lang="de" order="descending"/><xsl:with-param name="q" select="."/></xsl:apply-templates></html>
  </xsl:template>
  <xsl:template match="a[2]/b | key('k', '1') | id('x')//c" priority="2"><xsl:apply-imports/></xsl:template>
  <xsl:template match="node() | @*" name="t">
    <xsl:param name="q"><xsl:value-of select="position()"/></xsl:param>
    <xsl:copy use-attribute-sets="s">
      <o:p id="{generate-id()}" href="é{$q}"><xsl:number level="multiple" count="*" format="1.a"/><xsl:copy-of select="$g"/></o:p>
      <xsl:element name="{concat('e', $p)}" namespace="{@k}"><xsl:attribute name="{concat('a', $p)}"><xsl:value-of select="app:now(@v)"/></xsl:attribute></xsl:element>
      <xsl:comment><xsl:value-of select="format-number(sum(*/@k), '#.##0,0%;(0)', 'd')"/></xsl:comment>
      <xsl:processing-instruction name="p"><xsl:value-of select="system-property('xsl:vendor')" disable-output-escaping="yes"/></xsl:processing-instruction>
      <xsl:choose><xsl:when test="*"><xsl:for-each select="*[1]"><xsl:call-template name="t"/></xsl:for-each></xsl:when><xsl:otherwise><xsl:message><xsl:value-of select="count(document('')//*)"/></xsl:message></xsl:otherwise></xsl:choose>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
