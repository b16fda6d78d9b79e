<?xml version="1.0" encoding="UTF-8"?>
<!-- The findings of a check, by file. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="page.xsl"/>
  <xsl:key name="by-file" match="finding" use="@file"/>
  <xsl:key name="by-rule" match="finding" use="@rule"/>

  <xsl:template match="/report">
    <xsl:variable name="files" select="finding[generate-id() = generate-id(key('by-file', @file))]"/>
    <xsl:call-template name="page">
      <xsl:with-param name="title" select="'Check report'"/>
      <xsl:with-param name="navigation">
        <h2>Files</h2>
        <xsl:for-each select="$files">
          <a href="#{generate-id()}"><xsl:value-of select="concat(substring-after(@file, ../@folder), ' (', count(key('by-file', @file)), ')')"/></a>
        </xsl:for-each>
      </xsl:with-param>
      <xsl:with-param name="content">
        <p><xsl:value-of select="@summary"/></p>
        <xsl:if test="finding">
          <table>
            <tr><th>Rule</th><th>Severity</th><th>Count</th><th>Looks for</th></tr>
            <xsl:apply-templates select="rule[key('by-rule', @name)]"/>
          </table>
        </xsl:if>
        <xsl:for-each select="$files">
          <h2 id="{generate-id()}"><xsl:value-of select="@file"/></h2>
          <xsl:apply-templates select="key('by-file', @file)"/>
        </xsl:for-each>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="rule">
    <xsl:variable name="findings" select="key('by-rule', @name)"/>
    <tr>
      <td><code><xsl:value-of select="@name"/></code></td>
      <td><xsl:apply-templates select="$findings[1]/@severity"/></td>
      <td><xsl:value-of select="count($findings)"/></td>
      <td><xsl:value-of select="@summary"/></td>
    </tr>
  </xsl:template>

  <xsl:template match="finding">
    <section>
      <h3><xsl:apply-templates select="@severity"/><xsl:text> </xsl:text><xsl:value-of select="@message"/></h3>
      <p class="note">
        <xsl:if test="@line">Line <xsl:value-of select="@line"/> · </xsl:if>
        <code><xsl:value-of select="@rule"/></code>
      </p>
      <xsl:if test="@frame"><pre><xsl:value-of select="@frame"/></pre></xsl:if>
      <p><xsl:value-of select="@fix"/></p>
    </section>
  </xsl:template>

  <xsl:template match="@severity">
    <span class="badge {.}"><xsl:value-of select="."/></span>
  </xsl:template>
</xsl:stylesheet>
