<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:msxsl="urn:schemas-microsoft-com:xslt" xmlns:user="urn:user" exclude-result-prefixes="msxsl user">
  <xsl:output method="html"/>

  <msxsl:script language="JScript" implements-prefix="user"><![CDATA[
    function lightTime(millionKm) {
      var minutes = Math.round(millionKm * 1e6 / 299792.458 / 60);
      return minutes < 60 ? minutes + " min" : Math.floor(minutes / 60) + " h " + minutes % 60 + " min";
    }
  ]]></msxsl:script>

  <xsl:template match="/planets">
    <table>
      <thead><tr><th scope="col">Planet</th><th scope="col">Sunlight arrives after</th></tr></thead>
      <tbody>
        <xsl:for-each select="planet">
          <tr>
            <th scope="row"><span class="dot" style="--colour: {@colour}"/><xsl:value-of select="@name"/></th>
            <td><xsl:value-of select="user:lightTime(number(@distance))"/></td>
          </tr>
        </xsl:for-each>
      </tbody>
    </table>
  </xsl:template>
</xsl:stylesheet>
