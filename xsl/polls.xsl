<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html"/>
  <!-- With no id, the list of polls. -->
  <xsl:param name="id"/>
  <!-- "ballot" or "results". -->
  <xsl:param name="view" select="'ballot'"/>
  <!-- A new id for each form, so that a double click counts once. -->
  <xsl:param name="ballot"/>

  <xsl:template match="/polls">
    <xsl:choose>
      <xsl:when test="not($id)">
        <ul class="rows"><xsl:apply-templates select="poll" mode="list"/></ul>
      </xsl:when>
      <xsl:when test="$view = 'results'"><xsl:apply-templates select="poll[@id = $id]" mode="results"/></xsl:when>
      <xsl:otherwise><xsl:apply-templates select="poll[@id = $id]" mode="ballot"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="poll" mode="list">
    <li>
      <strong><a href="/poll/{@id}"><xsl:value-of select="@question"/></a></strong>
      <span class="badge">Votes: <xsl:value-of select="sum(answer/@votes)"/></span>
    </li>
  </xsl:template>

  <xsl:template match="poll" mode="ballot">
    <form class="ballot" method="post" action="/api/poll">
      <input type="hidden" name="id" value="{@id}"/>
      <input type="hidden" name="ballot" value="{$ballot}"/>
      <fieldset>
        <legend><xsl:value-of select="@question"/></legend>
        <xsl:for-each select="answer">
          <label><input type="radio" name="answer" value="{@id}" required="required"/><xsl:value-of select="."/></label>
        </xsl:for-each>
      </fieldset>
      <button>Vote</button>
    </form>
  </xsl:template>

  <xsl:template match="poll" mode="results">
    <xsl:variable name="total" select="sum(answer/@votes)"/>
    <ul class="bars">
      <xsl:for-each select="answer">
        <li style="--share: {round(100 * @votes div ($total + ($total = 0)))}%">
          <strong><xsl:value-of select="."/></strong>
          <span><xsl:value-of select="@votes"/></span>
        </li>
      </xsl:for-each>
    </ul>
    <p><small>Votes so far: <xsl:value-of select="$total"/></small></p>
  </xsl:template>
</xsl:stylesheet>
