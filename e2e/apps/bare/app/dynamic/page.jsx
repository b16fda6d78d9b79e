import { XmlTransform } from "next-xml-transform";

export default async function Page({ searchParams }) {
  const { engine } = await searchParams;
  return <XmlTransform documentSource="xml/note.xml" transformSource="xsl/note.xsl" engine={engine} />;
}
