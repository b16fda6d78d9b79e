import { XmlTransform } from "next-xml-transform";
import { getXmlMetadata } from "next-xml-transform/next";
import greeting from "../imported/greeting.xsl";

export const dynamic = "force-dynamic";

const options = { documentSource: "xml/planets.xml", transformSource: "xsl/page.xsl", sanitize: true };

export const generateMetadata = () => getXmlMetadata(options);

export default function Page() {
  return (
    <>
      <XmlTransform {...options} />
      <XmlTransform documentSource="xml/planets.xml" transform={greeting} />
    </>
  );
}
