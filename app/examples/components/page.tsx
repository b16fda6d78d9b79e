import Link from "next/link";
import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";
import { Counter } from "./counter";

export default function Page(): ReactNode {
  return (
    <XmlTransform
      documentSource="xml/planets.xml"
      transformSource="xsl/planet-picker.xsl"
      components={{ a: Link, "ui:Counter": Counter }}
    />
  );
}
