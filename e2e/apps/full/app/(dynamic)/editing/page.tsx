import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";
import { Counter } from "@/lib/counter";

export default function Page(): ReactNode {
  return (
    <>
      <XmlTransform documentSource="xml/note.xml" transformSource="xsl/note.xsl" />
      <Counter>Count</Counter>
    </>
  );
}
