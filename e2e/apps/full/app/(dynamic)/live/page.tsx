import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";
import { Live } from "./live";

export default function Page(): ReactNode {
  return (
    <Live>
      <XmlTransform documentSource="xml/pages/one.xml" transformSource="xsl/note.xsl" params={{ prefix: "Server" }} />
    </Live>
  );
}
