<?xml version="1.0" encoding="UTF-8"?>
<!-- One page for each planet: xml-transform.config.ts starts the transform at a planet element. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" encoding="UTF-8" doctype-system="about:legacy-compat" indent="no"/>

  <xsl:template match="planet">
    <html lang="en">
      <head>
        <title><xsl:value-of select="@name"/></title>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <link rel="icon" href="/icon.svg"/>
        <link rel="stylesheet" href="/results.css"/>
      </head>
      <body>
        <article class="prose">
          <p class="eyebrow"><xsl:value-of select="@kind"/></p>
          <h1><xsl:value-of select="@name"/></h1>
          <p class="lead">
            <xsl:value-of select="format-number(@radius * 2, '#,###')"/> km across, it circles the Sun at
            <xsl:value-of select="format-number(@distance, '#,###.#')"/> million km, once in
            <xsl:value-of select="format-number(@year, '#,###')"/> days.
          </p>
          <xsl:for-each select="preceding-sibling::planet[1]">
            <p>Inwards: <a href="{@name}.html"><xsl:value-of select="@name"/></a></p>
          </xsl:for-each>
          <xsl:for-each select="following-sibling::planet[1]">
            <p>Outwards: <a href="{@name}.html"><xsl:value-of select="@name"/></a></p>
          </xsl:for-each>
        </article>
      </body>
    </html>
  </xsl:template>
</xsl:stylesheet>
