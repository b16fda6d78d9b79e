/// <reference path="./xsl-modules.ts" preserve="true" />
export type {
  Allow,
  BundledStylesheet,
  CompiledStylesheet,
  ParamValue,
  Resolver,
  SanitizeOptions,
  TransformOptions,
} from "../lib/core/types.js";
export { type ErrorCode, type TemplateCall, XmlTransformError } from "../lib/errors.js";
export type { XmlNode } from "../lib/extensions/xml-node.js";
export type { Limits } from "../lib/limits.js";
export {
  createXmlTransform,
  XmlTransform,
  type XmlTransformDefaults,
  type XmlTransformProps,
} from "./xml-transform.js";
