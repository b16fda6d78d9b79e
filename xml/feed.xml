<?xml version="1.0" encoding="UTF-8"?>
<?xml-stylesheet type="text/xsl" href="../xsl/feed.xsl"?>
<rss version="2.0">
  <channel>
    <title>Articles on XSLT</title>
    <link>/articles</link>
    <description>Short pieces from the next-xml-transform example site.</description>
    <item>
      <title>Let the document drive</title>
      <link>/articles/template-rules</link>
      <pubDate>Mon, 14 Dec 2026 09:00:00 GMT</pubDate>
      <description>Template rules say what each element becomes, and leave the order to the document.</description>
    </item>
    <item>
      <title>Grouping with keys</title>
      <link>/articles/grouping</link>
      <pubDate>Mon, 07 Dec 2026 09:00:00 GMT</pubDate>
      <description>XSLT 1.0 has no grouping instruction. A key does the job in one pass.</description>
    </item>
    <item>
      <title>Where the white space went</title>
      <link>/articles/white-space</link>
      <pubDate>Mon, 30 Nov 2026 09:00:00 GMT</pubDate>
      <description>Why the same stylesheet numbers a list 1, 2, 3 on one engine and 2, 4, 6 on another.</description>
    </item>
  </channel>
</rss>
