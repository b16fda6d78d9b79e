import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";

export default function Page(): ReactNode {
  return (
    <XmlTransform documentSource="xml/planets.xml" transformSource="xsl/birthdays.xsl" allow={{ scripts: true }} />
  );
}
