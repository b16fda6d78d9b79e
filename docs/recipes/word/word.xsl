<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:w="http://schemas.microsoft.com/office/word/2003/wordml"
                xmlns:o="urn:schemas-microsoft-com:office:office" xmlns:v="urn:schemas-microsoft-com:vml"
                xmlns:code="urn:code-behind" exclude-result-prefixes="w o v code">
  <xsl:output method="html" encoding="UTF-8" doctype-system="about:legacy-compat"/>
  <!-- Word stores a picture once, however often it is shown. -->
  <xsl:key name="pictures" match="w:binData" use="@w:name"/>

  <xsl:template match="/w:wordDocument">
    <html>
      <head><title><xsl:value-of select="o:DocumentProperties/o:Title"/></title></head>
      <body><xsl:apply-templates select="w:body"/></body>
    </html>
  </xsl:template>

  <xsl:template match="w:p"><p><xsl:apply-templates/></p></xsl:template>
  <xsl:template match="w:p[w:pPr/w:pStyle/@w:val = 'Heading1']"><h1><xsl:apply-templates/></h1></xsl:template>
  <xsl:template match="w:p[w:pPr/w:pStyle/@w:val = 'Heading2']"><h2><xsl:apply-templates/></h2></xsl:template>
  <xsl:template match="w:r[w:rPr/w:b[not(@w:val = 'off')]]"><b><xsl:apply-templates/></b></xsl:template>
  <xsl:template match="w:tbl"><table><xsl:apply-templates/></table></xsl:template>
  <xsl:template match="w:tr"><tr><xsl:apply-templates/></tr></xsl:template>
  <xsl:template match="w:tc"><td><xsl:apply-templates/></td></xsl:template>
  <xsl:template match="w:t"><xsl:value-of select="."/></xsl:template>
  <xsl:template match="text()"/>

  <xsl:template match="v:imagedata[key('pictures', @src)]">
    <img src="{code:picture(@src, key('pictures', @src))}" alt="{../@alt}"/>
  </xsl:template>
</xsl:stylesheet>
