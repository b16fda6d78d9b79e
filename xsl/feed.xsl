<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" encoding="UTF-8" doctype-system="about:legacy-compat"/>

  <xsl:template match="/rss/channel">
    <html lang="en">
      <head>
        <title><xsl:value-of select="title"/></title>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <link rel="icon" href="/icon.svg"/>
        <link rel="stylesheet" href="/results.css"/>
      </head>
      <body>
        <main class="prose">
          <p class="eyebrow"><a href="/">next-xml-transform</a> · RSS feed</p>
          <h1><xsl:value-of select="title"/></h1>
          <p class="lead"><xsl:value-of select="description"/></p>
          <p class="notice">
            This is a feed. A feed reader gets its XML from this same address; your browser got it as HTML,
            transformed on the server.
          </p>
          <ul class="rows">
            <xsl:apply-templates select="item"/>
          </ul>
        </main>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="item">
    <li>
      <div>
        <strong><a href="{link}"><xsl:value-of select="title"/></a></strong>
        <small><xsl:value-of select="description"/></small>
      </div>
      <span class="badge"><xsl:value-of select="substring(pubDate, 6, 11)"/></span>
    </li>
  </xsl:template>

  <xsl:template match="/">
    <xsl:apply-templates select="rss/channel"/>
  </xsl:template>
</xsl:stylesheet>
