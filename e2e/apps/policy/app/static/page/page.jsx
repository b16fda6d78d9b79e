import { XmlTransform } from "next-xml-transform";
import { getXmlMetadata } from "next-xml-transform/next";

const page = {
  documentContent: `<html><link rel="canonical" href="../other?a=1"/><meta property="og:image" content="a.png"/><style>p{top:0}</style></html>`,
  transformSource: "xsl/copy.xsl",
};

export const generateMetadata = () => getXmlMetadata(page);

export default function Page() {
  return <XmlTransform {...page} isolate="styles" />;
}
