export { ClientXmlTransform, type ClientXmlTransformProps } from "./client-xml-transform.js";
export { LiveXmlTransform, type LiveXmlTransformProps } from "./live-xml-transform.js";
export { type QueryParams, useXmlTransform } from "./use-xml-transform.js";
