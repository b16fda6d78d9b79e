<?xml version="1.0" encoding="UTF-8"?>
<article date="2026-12-07">
  <title>Grouping with keys</title>
  <summary>XSLT 1.0 has no grouping instruction. A key does the job in one pass.</summary>
  <section>
    <title>Find the first of each kind</title>
    <para>Index the nodes by the value that they share. A node starts a group if it is the <em>first</em> that the
      key gives for its own value.</para>
    <listing><![CDATA[<xsl:key name="by-kind" match="planet" use="@kind"/>

<xsl:for-each select="planet[generate-id() =
    generate-id(key('by-kind', @kind)[1])]">
  <h2><xsl:value-of select="@kind"/></h2>
  <xsl:apply-templates select="key('by-kind', @kind)"/>
</xsl:for-each>]]></listing>
  </section>
  <section>
    <title>In later versions</title>
    <para>XSLT 2.0 added <code>xsl:for-each-group</code>, as in <link to="/examples/xslt-3">this example</link>.</para>
  </section>
</article>
