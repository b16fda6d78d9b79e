export { type ErrorCode, type TemplateCall, XmlTransformError } from "../errors.js";
export { type ArgumentType, declareFunction, type ExtensionContext } from "../extensions/declare-function.js";
export type { NodeSelectOptions, XmlNode, XmlNodeKind } from "../extensions/xml-node.js";
export type { Limits } from "../limits.js";
export { type ToXmlOptions, toXml } from "../xml/to-xml.js";
export { compile, parseXml, transform } from "./api.js";
export { createProcessor, type Processor } from "./processor.js";
export { select } from "./select.js";
export type {
  Allow,
  BundledStylesheet,
  CompiledStylesheet,
  CompileOptions,
  DeclaredParameter,
  ParamValue,
  ParseOptions,
  Resolver,
  SaxonSelectOptions,
  SaxonSelectResult,
  SelectOptions,
  SelectResult,
  TransformOptions,
  TransformResult,
} from "./types.js";
