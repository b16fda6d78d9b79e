import { XmlTransform } from "next-xml-transform";

const page = (colour) =>
  `<html><style>p { color: ${colour} }</style><body onload="runs.push('${colour}')"><p>${colour}</p>` +
  "<script>window.runs ??= []</script></body></html>";

export default function Page() {
  return ["red", "blue", "red"].map((colour, index) => (
    <XmlTransform key={index} documentContent={page(colour)} transformSource="xsl/copy.xsl" isolate="styles" />
  ));
}
