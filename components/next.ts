// next.config imports this entry in plain Node, so nothing here may load React or Next before it is used.
import type { ReactNode } from "react";
import type { XmlPreviewProps } from "./preview/xml-preview.js";

export { createXmlRoute, type XmlRouteContext, type XmlRouteOptions } from "../lib/next/create-xml-route.js";
export { withXmlTransform } from "../lib/next/with-xml-transform.js";
export type { SanitizeOptions } from "../lib/sanitize/types.js";
export { getXmlMetadata } from "./get-xml-metadata.js";
export type { XmlPreviewProps };

/** A workbench for stylesheets in `next dev`. Anywhere else it is a 404, and none of its code is bundled. */
export async function XmlPreview(props: XmlPreviewProps): Promise<ReactNode> {
  if (process.env.NODE_ENV === "development") return (await import("./preview/xml-preview.js")).renderPreview(props);
  return (await import("next/navigation.js")).notFound();
}
