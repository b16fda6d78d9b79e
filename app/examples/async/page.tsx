import { createXmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";
import { server } from "./server";

// Registered once, for every page that uses this component.
const Xml = createXmlTransform({ extensions: { "urn:server": server } });

export default function Page(): ReactNode {
  return <Xml documentSource="xml/downloads.xml" transformSource="xsl/downloads.xsl" />;
}
