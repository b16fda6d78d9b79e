<?xml-stylesheet type="text/xsl" href="../xsl/count.xsl"?>
<books>
  <book year="1851"><title>Moby-Dick</title></book>
</books>
