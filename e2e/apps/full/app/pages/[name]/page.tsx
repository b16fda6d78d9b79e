import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";

export function generateStaticParams(): { name: string }[] {
  return [{ name: "one" }, { name: "two" }];
}

export default async function Page({ params }: { params: Promise<{ name: string }> }): Promise<ReactNode> {
  return <XmlTransform documentSource={`xml/pages/${(await params).name}.xml`} transformSource="xsl/note.xsl" />;
}
