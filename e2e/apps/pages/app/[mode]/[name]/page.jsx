import Link from "next/link";
import { XmlTransform } from "next-xml-transform";
import { MODES, PAGES } from "../../cases";

export function generateStaticParams() {
  return Object.keys(MODES).flatMap((mode) => Object.keys(PAGES).map((name) => ({ mode, name })));
}

export default async function Page({ params }) {
  const { mode, name } = await params;
  return <XmlTransform {...PAGES[name]} {...MODES[mode]} components={{ a: Link }} />;
}
