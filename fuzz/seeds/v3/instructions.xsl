<xsl:stylesheet version="3.0" expand-text="yes" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:app="urn:app" xmlns:err="http://www.w3.org/2005/xqt-errors">
  <xsl:output method="xhtml" html-version="5" use-character-maps="m"/>
  <xsl:character-map name="m"><xsl:output-character character="~" string="&amp;nbsp;"/></xsl:character-map>
  <xsl:mode on-no-match="shallow-copy" use-accumulators="#all"/>
  <xsl:param name="depth" static="yes" select="3" as="xs:integer"/>
  <xsl:key name="k" match="a[@k]" use="@k, name()" composite="yes"/>
  <xsl:accumulator name="n" initial-value="0" as="xs:integer"><xsl:accumulator-rule match="a" select="$value + 1"/></xsl:accumulator>
  <xsl:function name="app:f" as="xs:decimal*" cache="yes"><xsl:param name="n" as="xs:integer"/><xsl:sequence select="if ($n le 0) then 0.5 else ($n, app:f($n - 1))"/></xsl:function>
  <xsl:template match="/">
    <xsl:variable name="m" as="map(*)"><xsl:map><xsl:map-entry key="1" select="[app:f($depth)]"/></xsl:map></xsl:variable>
    <xsl:for-each-group select="//*" group-by="name()"><xsl:sort select="count(current-group())" order="descending"/><g k="{current-grouping-key()}">{sum($m?1?*)}~</g></xsl:for-each-group>
    <xsl:iterate select="1 to 5"><xsl:param name="s" select="''"/><xsl:on-completion select="$s"/><xsl:next-iteration><xsl:with-param name="s" select="$s || app:later(.)"/></xsl:next-iteration></xsl:iterate>
    <xsl:try><xsl:evaluate xpath="'1 idiv 0'"/><xsl:catch errors="err:*">{$err:code}</xsl:catch></xsl:try>
    <xsl:merge><xsl:merge-source select="1, 3"><xsl:merge-key select="."/></xsl:merge-source><xsl:merge-action>{current-merge-key()}</xsl:merge-action></xsl:merge>
    <xsl:result-document href="a.json" method="json"><xsl:sequence select="map { 'a': count(key('k', ('1', 'a'))) }"/></xsl:result-document>
    <xsl:apply-templates><xsl:with-param name="t" tunnel="yes" select="xs:date('2026-01-31')"/></xsl:apply-templates>
  </xsl:template>
  <xsl:template match="(a | b)[1] except c/*" priority="2" use-when="$depth gt 1"><xsl:param name="t" tunnel="yes"/><xsl:number level="any" format="w"/>{format-date($t, '[D1o] [MNn]'), accumulator-before('n')}<xsl:next-match/></xsl:template>
  <xsl:template match="text()"><xsl:where-populated><p><xsl:analyze-string select="." regex="(\d)\p{{L}}?"><xsl:matching-substring>{regex-group(1)}</xsl:matching-substring></xsl:analyze-string></p></xsl:where-populated></xsl:template>
</xsl:stylesheet>
