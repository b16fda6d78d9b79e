<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">
  <xsl:output method="html"/>

  <xsl:template match="/planets">
    <ul class="rows">
      <xsl:for-each-group select="planet" group-by="@kind">
        <li>
          <div>
            <strong>{current-grouping-key()}</strong>
            <small>{string-join(current-group()/@name, ', ')}</small>
          </div>
          <span class="badge">mean radius {avg(current-group()/@radius) => format-number('#,###')} km</span>
        </li>
      </xsl:for-each-group>
    </ul>
  </xsl:template>
</xsl:stylesheet>
