import type { Metadata } from "next";
import type { XmlTransformDefaults } from "./xml-transform.js";

/** For `generateMetadata`: the result's title, description, canonical link and Open Graph tags. */
export async function getXmlMetadata(options: XmlTransformDefaults): Promise<Metadata> {
  return (await import("./xml-metadata.js")).metadataOf(options);
}
