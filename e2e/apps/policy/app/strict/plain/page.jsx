import { XmlTransform } from "next-xml-transform";

const BUTTON = `<button style="width: 77px" onclick="textContent = 'Pressed'">Press</button>`;

export default function Page() {
  return <XmlTransform documentContent={BUTTON} transformSource="xsl/copy.xsl" />;
}
