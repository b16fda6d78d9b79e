import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";
import groups from "../../../xsl/planet-groups.xsl";

export default function Page(): ReactNode {
  return <XmlTransform documentSource="xml/planets.xml" transform={groups} />;
}
