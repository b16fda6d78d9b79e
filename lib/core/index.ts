// The entry point `/core`. This folder checks a call's options, chooses the engine and runs the steps: see pipeline.ts.

export { select } from "#compiler";
export { type ErrorCode, type TemplateCall, XmlTransformError } from "../base/errors.js";
export type { Limits } from "../base/limits.js";
export { type ArgumentType, declareFunction, type ExtensionContext } from "../extensions/declare-function.js";
export type { NodeSelectOptions, XmlNode, XmlNodeKind, XPathValue } from "../nodes/xml-node.js";
export type { Allow, Resolver } from "../sources/types.js";
export { type ToXmlOptions, toXml } from "../xml/to-xml.js";
export { compile, parseXml, transform } from "./api.js";
export { createProcessor, type Processor } from "./processor.js";
export type {
  BundledStylesheet,
  CompiledStylesheet,
  CompileOptions,
  DeclaredParameter,
  ParamValue,
  ParseOptions,
  SaxonSelectOptions,
  SaxonSelectResult,
  SelectOptions,
  SelectResult,
  TransformOptions,
  TransformResult,
} from "./types.js";
export { validate } from "./violations.js";
