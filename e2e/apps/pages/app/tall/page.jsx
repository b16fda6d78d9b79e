import { XmlTransform } from "next-xml-transform";

const PAGE =
  '<html><body><div style="min-height: 100vh"><h1 style="margin: 0; height: 300px">Tall</h1></div></body></html>';

export default function Page() {
  return <XmlTransform documentContent={PAGE} transformSource="xsl/copy.xsl" isolate="frame" />;
}
