<note>Hello</note>
