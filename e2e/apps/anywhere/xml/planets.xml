<?xml version="1.0" encoding="UTF-8"?>
<?xml-stylesheet type="text/xsl" href="../xsl/later.xsl"?>
<planets>
  <planet moons="2">Mars</planet>
  <planet moons="0">Vénus</planet>
  <note>&lt;b onclick="alert(1)"&gt;Bold&lt;/b&gt;</note>
</planets>
