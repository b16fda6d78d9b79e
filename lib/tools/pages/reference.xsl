<?xml version="1.0" encoding="UTF-8"?>
<!-- The pages of a stylesheet reference: its index, and each module's description and source. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="page.xsl"/>
  <!-- The file name of the page to write. -->
  <xsl:param name="page" select="'index.html'"/>
  <xsl:key name="item" match="item" use="@id"/>
  <xsl:key name="module" match="module" use="@page"/>
  <xsl:key name="linking" match="module" use="link/@page"/>
  <xsl:key name="users" match="item" use="uses/@id"/>
  <xsl:key name="overriders" match="item" use="overrides/@id"/>

  <xsl:template match="/reference">
    <xsl:variable name="module" select="module[@page = $page or @source = $page]"/>
    <xsl:call-template name="page">
      <xsl:with-param name="title" select="($module/@name | @title)[last()]"/>
      <xsl:with-param name="navigation">
        <a href="index.html">Overview</a>
        <h2>Modules</h2>
        <xsl:apply-templates select="module" mode="link"/>
      </xsl:with-param>
      <xsl:with-param name="content">
        <xsl:apply-templates select="self::*[not($module)]" mode="index"/>
        <xsl:apply-templates select="$module[@page = $page] | $module[@source = $page]/source"/>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="reference" mode="index">
    <table>
      <tr><th>Module</th><th>Description</th></tr>
      <xsl:for-each select="module">
        <tr><td><xsl:apply-templates select="." mode="link"/></td><td><xsl:copy-of select="short/node()"/></td></tr>
      </xsl:for-each>
    </table>
    <h2>Import tree</h2>
    <ul><xsl:apply-templates select="branch"/></ul>
    <h2>Names</h2>
    <table>
      <tr><th>Name</th><th>Kind</th><th>Module</th><th>Description</th></tr>
      <xsl:for-each select="module/item[@name]">
        <xsl:sort select="@name"/>
        <tr>
          <td><a href="{../@page}#{@anchor}"><code><xsl:value-of select="@name"/></code></a></td>
          <td><xsl:value-of select="@kind"/></td>
          <td><xsl:value-of select="../@name"/></td>
          <td><xsl:copy-of select="short/node()"/></td>
        </tr>
      </xsl:for-each>
    </table>
  </xsl:template>

  <xsl:template match="branch">
    <li>
      <xsl:if test="@how"><span class="note"><xsl:value-of select="@how"/>s </span></xsl:if>
      <xsl:apply-templates select="key('module', @page)" mode="link"/>
      <xsl:if test="@repeated"><span class="note"> (as above)</span></xsl:if>
      <xsl:if test="branch"><ul><xsl:apply-templates select="branch"/></ul></xsl:if>
    </li>
  </xsl:template>

  <xsl:template match="module">
    <p class="note">XSLT <xsl:value-of select="@version"/> · <a href="{@source}">Source</a></p>
    <xsl:call-template name="description"/>
    <xsl:call-template name="links">
      <xsl:with-param name="label" select="'Imports'"/>
      <xsl:with-param name="targets" select="key('module', link[@how = 'import']/@page)"/>
    </xsl:call-template>
    <xsl:call-template name="links">
      <xsl:with-param name="label" select="'Includes'"/>
      <xsl:with-param name="targets" select="key('module', link[@how = 'include']/@page)"/>
    </xsl:call-template>
    <xsl:call-template name="links">
      <xsl:with-param name="label" select="'Part of'"/>
      <xsl:with-param name="targets" select="key('linking', @page)"/>
    </xsl:call-template>
    <xsl:variable name="items" select="item"/>
    <xsl:for-each select="../kind[@name = $items/@kind]">
      <h2><xsl:value-of select="@heading"/></h2>
      <xsl:apply-templates select="$items[@kind = current()/@name]"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="item">
    <section id="{@anchor}">
      <h3>
        <code><xsl:value-of select="@label"/></code>
        <a class="note" href="{../@source}#L{@line}">line <xsl:value-of select="@line"/></a>
      </h3>
      <xsl:for-each select="fact">
        <p><span class="note"><xsl:value-of select="@name"/>: </span><code><xsl:value-of select="."/></code></p>
      </xsl:for-each>
      <xsl:call-template name="description"/>
      <xsl:if test="parameter">
        <table>
          <tr><th>Parameter</th><th>Type</th><th>Default</th><th>Description</th></tr>
          <xsl:apply-templates select="parameter"/>
        </table>
      </xsl:if>
      <xsl:call-template name="links">
        <xsl:with-param name="label" select="'Uses'"/>
        <xsl:with-param name="targets" select="key('item', uses/@id)"/>
      </xsl:call-template>
      <xsl:call-template name="links">
        <xsl:with-param name="label" select="'Used by'"/>
        <xsl:with-param name="targets" select="key('users', @id)"/>
      </xsl:call-template>
      <xsl:call-template name="links">
        <xsl:with-param name="label" select="'Overrides'"/>
        <xsl:with-param name="targets" select="key('item', overrides/@id)"/>
      </xsl:call-template>
      <xsl:call-template name="links">
        <xsl:with-param name="label" select="'Overridden by'"/>
        <xsl:with-param name="targets" select="key('overriders', @id)"/>
      </xsl:call-template>
    </section>
  </xsl:template>

  <xsl:template match="parameter">
    <tr>
      <td><code><xsl:value-of select="@name"/></code></td>
      <td><xsl:value-of select="@type"/></td>
      <td><code><xsl:value-of select="@default"/></code></td>
      <td><xsl:copy-of select="node()"/></td>
    </tr>
  </xsl:template>

  <xsl:template match="source">
    <p class="note"><a href="{../@page}">Description</a></p>
    <div class="source">
      <pre class="lines">
        <xsl:for-each select="line"><a id="L{position()}" href="#L{position()}"><xsl:value-of select="position()"/></a></xsl:for-each>
      </pre>
      <pre><xsl:copy-of select="code"/></pre>
    </div>
  </xsl:template>

  <xsl:template name="description">
    <xsl:for-each select="short | detail"><div class="text"><xsl:copy-of select="node()"/></div></xsl:for-each>
    <xsl:for-each select="credit">
      <p><span class="note"><xsl:value-of select="@name"/>: </span><xsl:copy-of select="node()"/></p>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="links">
    <xsl:param name="label"/>
    <xsl:param name="targets"/>
    <xsl:if test="$targets">
      <p>
        <span class="note"><xsl:value-of select="$label"/>: </span>
        <xsl:for-each select="$targets">
          <xsl:if test="position() > 1">, </xsl:if>
          <xsl:apply-templates select="." mode="link"/>
        </xsl:for-each>
      </p>
    </xsl:if>
  </xsl:template>

  <xsl:template match="module" mode="link">
    <a href="{@page}">
      <xsl:if test="@page = $page"><xsl:attribute name="aria-current">page</xsl:attribute></xsl:if>
      <xsl:value-of select="@name"/>
    </a>
  </xsl:template>

  <xsl:template match="item" mode="link">
    <a href="{../@page}#{@anchor}" title="{../@name}"><code><xsl:value-of select="@label"/></code></a>
  </xsl:template>
</xsl:stylesheet>
