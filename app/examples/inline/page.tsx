/** @jsxImportSource next-xml-transform */
import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";

function Optics(): ReactNode {
  return ["Binoculars", "Spare eyepiece"].map((name) => <item key={name}>{name}</item>);
}

export default function Page(): ReactNode {
  return (
    <XmlTransform transformSource="xsl/checklist.xsl">
      <checklist for="A night outside">
        <item packed="yes">Red torch</item>
        <item packed="yes">Flask & biscuits</item>
        <Optics />
      </checklist>
    </XmlTransform>
  );
}
