<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:include href="table.xsl"/>
  <xsl:template match="/">
    <html>
      <head>
        <title>Library</title>
        <link rel="stylesheet" href="page.css"/>
        <style>TD:not(.TD, [title="a TD"]) { color: rgb(4, 5, 6) }</style>
        <script>var steps = ["head"];</script>
        <script src="step.js"/>
      </head>
      <body onload="steps.push('load'); document.getElementById('steps').innerHTML = steps.join('&lt;br>')">
        <h1 onclick="this.append(document.createElement('HR').tagName)"><xsl:value-of select="document('words.xml')"/></h1>
        <xsl:apply-templates/>
        <script>steps.push(getComputedStyle(document.querySelector("h1")).color); document.write("&lt;p>Written")</script>
        <noscript><p>No scripts</p></noscript>
        <div id="steps"/>
      </body>
    </html>
  </xsl:template>
</xsl:stylesheet>
