export { LiveXmlTransform, type LiveXmlTransformProps } from "./live-xml-transform.js";
export { type QueryParams, useXmlTransform } from "./use-xml-transform.js";
