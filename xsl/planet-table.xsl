<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html"/>
  <xsl:param name="sort" select="'distance'"/>
  <xsl:param name="order" select="'ascending'"/>

  <xsl:variable name="direction">
    <xsl:choose>
      <xsl:when test="$order = 'descending'">descending</xsl:when>
      <xsl:otherwise>ascending</xsl:otherwise>
    </xsl:choose>
  </xsl:variable>

  <xsl:template match="/planets">
    <xsl:message>Sorting <xsl:value-of select="count(planet)"/> planets by <xsl:value-of select="$sort"/></xsl:message>
    <table>
      <thead>
        <tr>
          <xsl:apply-templates select="planet[1]/@*[contains('name radius distance year', local-name())]" mode="heading"/>
        </tr>
      </thead>
      <tbody>
        <xsl:apply-templates select="planet">
          <xsl:sort select="@*[local-name() = $sort]" data-type="number" order="{$direction}"/>
          <xsl:sort select="@name" order="{$direction}"/>
        </xsl:apply-templates>
      </tbody>
    </table>
  </xsl:template>

  <xsl:template match="@*" mode="heading">
    <xsl:variable name="is-sorted" select="local-name() = $sort"/>
    <th scope="col">
      <xsl:if test="$is-sorted">
        <xsl:attribute name="aria-sort"><xsl:value-of select="$direction"/></xsl:attribute>
      </xsl:if>
      <a>
        <xsl:attribute name="href">
          <xsl:value-of select="concat('?sort=', local-name())"/>
          <xsl:if test="$is-sorted and $direction = 'ascending'">&amp;order=descending</xsl:if>
        </xsl:attribute>
        <xsl:value-of select="local-name()"/>
      </a>
    </th>
  </xsl:template>

  <xsl:template match="planet">
    <tr>
      <th scope="row"><span class="dot" style="--colour: {@colour}"/><xsl:value-of select="@name"/></th>
      <td><xsl:value-of select="format-number(@radius, '#,###')"/> km</td>
      <td><xsl:value-of select="format-number(@distance div 149.6, '0.00')"/> au</td>
      <td><xsl:value-of select="format-number(@year, '#,###')"/> d</td>
    </tr>
  </xsl:template>
</xsl:stylesheet>
