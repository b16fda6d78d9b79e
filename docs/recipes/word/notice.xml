<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<?mso-application progid="Word.Document"?>
<w:wordDocument xmlns:w="http://schemas.microsoft.com/office/word/2003/wordml"
                xmlns:o="urn:schemas-microsoft-com:office:office" xmlns:v="urn:schemas-microsoft-com:vml">
  <o:DocumentProperties><o:Title>Exits</o:Title></o:DocumentProperties>
  <w:body>
    <w:p><w:pPr><w:pStyle w:val="Heading1"/></w:pPr><w:r><w:t>Exits</w:t></w:r></w:p>
    <w:p>
      <w:r><w:t>Follow the </w:t></w:r>
      <w:r><w:rPr><w:b/></w:rPr><w:t>green</w:t></w:r>
      <w:r><w:t> squares: </w:t></w:r>
      <w:r>
        <w:pict>
          <w:binData w:name="wordml://03000001.png">iVBORw0KGgoAAAANSUhEUgAAABAAAAAQCAIAAACQkWg2AAAAFklEQVR4nGNQaHAgCTGMahjVMHw1
AAD3GuABYr8KtAAAAABJRU5ErkJggg==</w:binData>
          <v:shape alt="A green square"><v:imagedata src="wordml://03000001.png"/></v:shape>
        </w:pict>
      </w:r>
      <w:r><w:pict><v:shape alt="Another"><v:imagedata src="wordml://03000001.png"/></v:shape></w:pict></w:r>
    </w:p>
  </w:body>
</w:wordDocument>
