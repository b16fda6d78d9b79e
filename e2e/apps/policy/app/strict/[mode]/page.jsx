import { XmlTransform } from "next-xml-transform";
import { MODES, PAGES } from "../../cases";

export default async function Page({ params }) {
  return <XmlTransform {...PAGES.own} {...MODES[(await params).mode]} />;
}
