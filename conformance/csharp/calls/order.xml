<order xmlns:x="urn:x" id="A-17" placed="2024-02-29T13:05:09">
  <customer vip="true"><name>Zoë O'Neil</name><city>Köln</city></customer>
  <line sku="b-2" qty="3" price="19.90">Bolt &amp; nut</line>
  <line sku="a-1" qty="10" price="0.125">Washer</line>
  <line sku="c-3" qty="1" price="1200">Drill <em>XL</em></line>
  <x:note>rush</x:note>
  <!--checked-->
  <empty/>
</order>
