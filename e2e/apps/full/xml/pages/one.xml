<note>One</note>
