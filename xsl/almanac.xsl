<?xml version="1.0" encoding="UTF-8"?>
<!-- Written to be a page of its own: it has a body, CSS for plain elements, a script and relative URLs. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" doctype-system="about:legacy-compat"/>

  <xsl:template match="/planets">
    <html lang="en">
      <head>
        <title>Almanac of the planets</title>
        <link rel="stylesheet" href="almanac/almanac.css"/>
        <script>
          function showYears() {
            const inDays = document.getElementById("in-days").checked;
            for (const cell of document.querySelectorAll("td[data-days]")) {
              const days = Number(cell.dataset.days);
              cell.textContent = inDays ? days + " days" : (days / 365).toFixed(1) + " years";
            }
          }
        </script>
      </head>
      <body onload="showYears()">
        <h1>Almanac of the planets</h1>
        <table>
          <tr><th>Planet</th><th>Once around the Sun</th></tr>
          <xsl:for-each select="planet">
            <tr>
              <td><xsl:value-of select="@name"/></td>
              <td data-days="{@year}"><xsl:value-of select="@year"/> days</td>
            </tr>
          </xsl:for-each>
        </table>
        <p><label><input type="checkbox" id="in-days" autocomplete="off" onchange="showYears()"/> Count in days</label></p>
      </body>
    </html>
  </xsl:template>
</xsl:stylesheet>
