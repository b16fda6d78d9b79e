import { stat } from "node:fs/promises";
import { headers } from "next/headers";
import { createXmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";

// Registered once, for every page that uses this component.
const Xml = createXmlTransform({
  extensions: {
    "urn:server": {
      size: async (path: string): Promise<number> => (await stat(path)).size,
      header: async (name: string): Promise<string | null> => (await headers()).get(name),
    },
  },
});

export default function Page(): ReactNode {
  return <Xml documentSource="xml/downloads.xml" transformSource="xsl/downloads.xsl" />;
}
