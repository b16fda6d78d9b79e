import { XmlTransform } from "next-xml-transform";
import { getXmlMetadata } from "next-xml-transform/next";
import { MODES } from "../../cases";
import { TITLED } from "../../titled";

export function generateStaticParams() {
  return [{ name: "none" }, { name: "frame" }];
}

export async function generateMetadata({ params }) {
  return getXmlMetadata({ ...TITLED, params: { q: (await params).name } });
}

export default async function Page({ params }) {
  const { name } = await params;
  return <XmlTransform {...TITLED} {...MODES[name]} params={{ q: name }} />;
}
