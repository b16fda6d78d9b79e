/// <reference path="./xsl-modules.ts" preserve="true" />

export { type ErrorCode, type TemplateCall, XmlTransformError } from "../lib/base/errors.js";
export type { Limits } from "../lib/base/limits.js";
export type { BundledStylesheet, CompiledStylesheet, ParamValue, TransformOptions } from "../lib/core/index.js";
export type { XmlNode, XPathValue } from "../lib/nodes/xml-node.js";
export type { Components } from "../lib/react/render-html.js";
export type { SanitizeOptions } from "../lib/sanitize/types.js";
export type { Allow, Resolver } from "../lib/sources/types.js";
export {
  createXmlTransform,
  XmlTransform,
  type XmlTransformDefaults,
  type XmlTransformProps,
} from "./xml-transform.js";
