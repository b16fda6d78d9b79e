import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";

export const metadata = { title: null };

export default function Page(): ReactNode {
  return <XmlTransform documentSource="xml/note.xml" transformSource="xsl/whole-page.xsl" />;
}
