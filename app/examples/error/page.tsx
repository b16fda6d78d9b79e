import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";

export default function Page(): ReactNode {
  return (
    <XmlTransform
      documentSource="xml/invoice.xml"
      transformSource="xsl/invoice.xsl"
      fallback={(error) => (
        <p className="notice">
          This invoice cannot be shown (<code>{error.code}</code>).
        </p>
      )}
    />
  );
}
