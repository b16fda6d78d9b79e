import { XmlTransform } from "next-xml-transform";

export default function Page() {
  return <XmlTransform documentContent="<p>Plain</p>" transformSource="xsl/copy.xsl" />;
}
