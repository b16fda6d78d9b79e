<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:msxsl="urn:schemas-microsoft-com:xslt" xmlns:user="urn:user" exclude-result-prefixes="msxsl user">
  <xsl:output method="html"/>
  <xsl:param name="born" select="'2000-01-01'"/>

  <msxsl:script language="C#" implements-prefix="user"><![CDATA[
    const decimal DaysPerYear = 365.25m;

    public string Birthday(string born, int days)
    {
        return DateTime.Parse(born).AddDays(days).ToString("ddd d MMM yyyy");
    }

    public string Age(int days)
    {
        return String.Format("{0:N2}", days / DaysPerYear);
    }
  ]]></msxsl:script>

  <xsl:template match="/planets">
    <table>
      <caption>For someone born on <xsl:value-of select="$born"/></caption>
      <thead>
        <tr>
          <th scope="col">Planet</th>
          <th scope="col">First birthday</th>
          <th scope="col">Years</th>
        </tr>
      </thead>
      <tbody>
        <xsl:for-each select="planet">
          <tr>
            <th scope="row"><span class="dot" style="--colour: {@colour}"/><xsl:value-of select="@name"/></th>
            <td><xsl:value-of select="user:Birthday($born, @year)"/></td>
            <td><xsl:value-of select="user:Age(@year)"/></td>
          </tr>
        </xsl:for-each>
      </tbody>
    </table>
  </xsl:template>
</xsl:stylesheet>
