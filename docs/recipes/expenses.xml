<?xml version="1.0" encoding="UTF-8"?>
<my:expenses xmlns:my="urn:example:expenses">
  <my:purpose>Trade fair &amp; workshop</my:purpose>
  <my:item>
    <my:description>Train</my:description>
    <my:amount>42.50</my:amount>
    <my:receipt>x0lGQRQAAAABAAAAAAAAABUAAAAJAAAAcgBlAOcAdQAuAHQAeAB0AAAAUmV0dXJuIHRpY2tldCwgNDIuNTAK</my:receipt>
  </my:item>
  <my:item>
    <my:description>Lunch</my:description>
    <my:amount>9.00</my:amount>
    <my:receipt/>
  </my:item>
</my:expenses>
