<?xml version="1.0" encoding="UTF-8"?>
<article date="2026-12-14">
  <title>Let the document drive</title>
  <summary>Template rules say what each element becomes, and leave the order to the document.</summary>
  <section>
    <title>One rule for each element</title>
    <para>A stylesheet can pull values out of a document with <code>xsl:for-each</code>, as a page template
      would. For prose that soon fails, because nobody knows in advance where the <em>emphasis</em> will be.
      Write a rule for each element, and hand its children back to the engine.</para>
    <listing><![CDATA[<xsl:template match="para">
  <p><xsl:apply-templates/></p>
</xsl:template>]]></listing>
  </section>
  <section>
    <title>What happens without a rule</title>
    <para>An element that no rule matches is skipped, but its children are still processed, and text is copied.
      Stray text in a result nearly always means that a rule is missing.</para>
  </section>
</article>
