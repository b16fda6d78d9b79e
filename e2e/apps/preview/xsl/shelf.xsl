<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:include href="rows.xsl"/><xsl:output method="html"/>
  <xsl:param name="sort" select="'title'"/>
  <xsl:param name="heading" select="'Shelf'"/>
  <xsl:template match="/">
    <link rel="stylesheet" href="/shelf.css"/>
    <h1><xsl:value-of select="$heading"/></h1>
    <a href="?sort=year">By year</a> <a href="#end">To the end</a>
    <table>
      <xsl:apply-templates select="books/book">
        <xsl:sort select="(title | @year)[name() = $sort]"/>
      </xsl:apply-templates>
    </table>
    <form method="post" action="/rename"><button name="heading" value="Posted">Rename</button></form>
    <p id="end" style="margin-top: 2000px">The end</p>
  </xsl:template>
  <xsl:template match="magazine"/>
</xsl:stylesheet>
