import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";
import { optionsFor } from "@/lib/requests";

/** Only the extension tells Next that this page is dynamic, and the fallback must not hide that. */
export default function Page(): ReactNode {
  return <XmlTransform {...optionsFor({ sheet: "call", call: "cookie" })} fallback={<p>Sorry</p>} />;
}
