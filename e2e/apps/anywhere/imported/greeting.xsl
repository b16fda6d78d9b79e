<p id="imported" xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:value-of select="concat(document('words.xml'), ', ', //planet)"/>
</p>
