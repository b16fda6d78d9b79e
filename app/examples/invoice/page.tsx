import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";

export default function Page(): ReactNode {
  return <XmlTransform documentSource="xml/ubl-invoice.xml" transformSource="xsl/ubl-invoice.xsl" />;
}
