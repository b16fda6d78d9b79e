<note>Two</note>
