<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="xml" media-type="text/vnd.wap.wml" encoding="UTF-8" indent="yes"
      doctype-public="-//WAPFORUM//DTD WML 1.1//EN" doctype-system="http://www.wapforum.org/DTD/wml_1.1.xml"/>
  <xsl:param name="id"/>
  <xsl:param name="view" select="'ballot'"/>

  <xsl:template match="/polls">
    <wml>
      <card id="poll" title="Polls">
        <xsl:choose>
          <xsl:when test="not($id)"><xsl:apply-templates select="poll" mode="list"/></xsl:when>
          <xsl:when test="$view = 'results'"><xsl:apply-templates select="poll[@id = $id]" mode="results"/></xsl:when>
          <xsl:otherwise><xsl:apply-templates select="poll[@id = $id]" mode="ballot"/></xsl:otherwise>
        </xsl:choose>
      </card>
    </wml>
  </xsl:template>

  <xsl:template match="poll" mode="list">
    <p><a href="/api/poll?id={@id}"><xsl:value-of select="@question"/></a></p>
  </xsl:template>

  <xsl:template match="poll" mode="ballot">
    <p><xsl:value-of select="@question"/></p>
    <xsl:for-each select="answer">
      <p>
        <anchor>
          <xsl:value-of select="."/>
          <go href="/api/poll" method="post">
            <postfield name="id" value="{../@id}"/>
            <postfield name="answer" value="{@id}"/>
          </go>
        </anchor>
      </p>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="poll" mode="results">
    <xsl:for-each select="answer">
      <p><xsl:value-of select="concat(., ': ', @votes)"/></p>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
