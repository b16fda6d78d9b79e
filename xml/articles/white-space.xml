<?xml version="1.0" encoding="UTF-8"?>
<article date="2026-11-30">
  <title>Where the white space went</title>
  <summary>Why the same stylesheet numbers a list 1, 2, 3 on one engine and 2, 4, 6 on another.</summary>
  <section>
    <title>Indentation is text</title>
    <para>The line breaks between elements are text nodes, and <code>position()</code> counts them. The asp:Xml
      control dropped them while it read a document, so stylesheets written for it never saw them.</para>
  </section>
  <section>
    <title>Two ways to drop them</title>
    <para>Set <code>whitespace="strip"</code> on the component, or say so in the stylesheet, which works on
      <em>every</em> engine.</para>
    <listing><![CDATA[<xsl:strip-space elements="*"/>]]></listing>
  </section>
</article>
