<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html"/>

  <xsl:template match="/slugs">
    <ul class="rows">
      <xsl:for-each select="slug">
        <xsl:sort select="document(concat('../xml/articles/', ., '.xml'))/article/@date" order="descending"/>
        <xsl:variable name="article" select="document(concat('../xml/articles/', ., '.xml'))/article"/>
        <li>
          <div>
            <strong><a href="/articles/{.}"><xsl:value-of select="$article/title"/></a></strong>
            <small><xsl:value-of select="$article/summary"/></small>
          </div>
          <time class="badge"><xsl:value-of select="$article/@date"/></time>
        </li>
      </xsl:for-each>
    </ul>
  </xsl:template>
</xsl:stylesheet>
