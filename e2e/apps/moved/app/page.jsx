import { XmlTransform } from "next-xml-transform";
import imported from "../Styles/List.XSLT";

export const dynamic = "force-dynamic";

export default function Page() {
  return (
    <>
      {["App_Data/News.XML", "Web.sitemap", "Data (old)/a[1].xml", "app/beside.xml"].map((source) => (
        <XmlTransform key={source} documentSource={source} transformSource="Styles/List.XSLT" />
      ))}
      <XmlTransform documentContent="<a>imported</a>" transform={imported} />
      <XmlTransform documentSource="xml/note.xml" transformSource="Styles/page.xsl" isolate="styles" />
    </>
  );
}
