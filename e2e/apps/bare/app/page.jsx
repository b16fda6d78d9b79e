import { XmlTransform } from "next-xml-transform";

export default function Page() {
  return <XmlTransform documentSource="xml/note.xml" transformSource="xsl/note.xsl" />;
}
