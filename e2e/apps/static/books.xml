<?xml version="1.0" encoding="UTF-8"?>
<?xml-stylesheet type="text/xsl" href="xsl/page.xsl"?>
<books>
  <script xmlns="http://www.w3.org/1999/xhtml" src="/package/polyfill.js"/>
  <book year="1851"><title>Moby-Dick</title><note>&lt;em&gt;A whale&lt;/em&gt;</note></book>
  <book year="1818"><title>Frankenstein</title></book>
  <book year="1897"><title>Dracula</title></book>
</books>
