<note>Elsewhere</note>
