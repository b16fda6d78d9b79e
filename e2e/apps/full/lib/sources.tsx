/** @jsxImportSource next-xml-transform */
import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";
import modern from "../xsl/modern.xsl";
import note from "../xsl/note.xsl?stylesheet";

/** Each way in which a deployment must find a document, a stylesheet, an engine, a code-behind or a script block's tools. */
export function Sources({ prefix }: { prefix?: string }): ReactNode {
  const options = { documentSource: "xml/note.xml", params: { prefix } };
  return (
    <div id="sources">
      <XmlTransform {...options} transformSource="xsl/note.xsl" />
      <XmlTransform {...options} transformSource="xsl/note.xsl" engine="saxon" />
      <XmlTransform {...options} transform={note} schemaSource="content/note.xsd" />
      <XmlTransform documentSource="content/note.xml" transformSource="xsl/modern.xsl" />
      <XmlTransform transform={modern}>
        <note>Inline</note>
      </XmlTransform>
      <XmlTransform {...options} transformSource="xsl/csharp.xsl" allow={{ scripts: true }} />
      <XmlTransform documentSource="xml/note.xml" transformSource="xsl/scripts.xsl" allow={{ scripts: true }} />
    </div>
  );
}
