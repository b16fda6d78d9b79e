// `/next` in the Edge runtime, without the two parts that need Node.
import { invalidOptions } from "../../lib/base/option-rules.js";

export { createXmlRoute } from "../../lib/next/create-xml-route.js";
export { getXmlMetadata } from "../get-xml-metadata.js";

export function XmlPreview(): never {
  throw invalidOptions('XmlPreview needs the Node.js runtime, so remove runtime = "edge" from its page.');
}

export function withXmlTransform(): never {
  throw invalidOptions("withXmlTransform belongs in next.config, and cannot run in the Edge runtime.");
}
