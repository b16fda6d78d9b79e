import { XmlTransform } from "next-xml-transform";

export default function Page() {
  return <XmlTransform documentSource="xml/books.xml" transformSource="xsl/shelf.xsl" />;
}
