<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" encoding="UTF-8" doctype-system="about:legacy-compat" indent="no"/>
  <!-- A published page needs the CSS, and the site's layout has it already. -->
  <xsl:param name="links-css" select="true()"/>

  <xsl:template match="/article">
    <html lang="en">
      <head>
        <title><xsl:value-of select="title"/></title>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <meta name="description" content="{summary}"/>
        <link rel="icon" href="/icon.svg"/>
        <xsl:if test="$links-css"><link rel="stylesheet" href="/results.css"/></xsl:if>
      </head>
      <body>
        <article class="prose">
          <p class="eyebrow"><a href="/articles">Articles</a> · <time><xsl:value-of select="@date"/></time></p>
          <h1><xsl:value-of select="title"/></h1>
          <p class="lead"><xsl:value-of select="summary"/></p>
          <xsl:apply-templates select="section"/>
        </article>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="section"><section><xsl:apply-templates/></section></xsl:template>
  <xsl:template match="section/title"><h2><xsl:apply-templates/></h2></xsl:template>
  <xsl:template match="para"><p><xsl:apply-templates/></p></xsl:template>
  <xsl:template match="listing"><pre tabindex="0"><xsl:apply-templates/></pre></xsl:template>
  <xsl:template match="code"><code><xsl:apply-templates/></code></xsl:template>
  <xsl:template match="em"><em><xsl:apply-templates/></em></xsl:template>
  <xsl:template match="link"><a href="{@to}"><xsl:apply-templates/></a></xsl:template>
</xsl:stylesheet>
