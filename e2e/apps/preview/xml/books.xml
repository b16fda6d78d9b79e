<books>
  <book year="1871"><title>Middlemarch</title></book>
  <book year="1815"><title>Emma</title></book>
  <book year="1897"><title>&lt;img src="x"&gt; Dracula</title></book>
</books>
