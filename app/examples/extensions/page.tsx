import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";
import { Dates } from "./dates";

export default function Page(): ReactNode {
  return (
    <XmlTransform
      documentSource="xml/events.xml"
      transformSource="xsl/events.xsl"
      extensions={{ "urn:dates": new Dates("en-GB") }}
    />
  );
}
