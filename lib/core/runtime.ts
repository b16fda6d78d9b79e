// The entry point `/runtime`: what a compiled module needs, with no compiler. lib/layers.test.ts holds it to that.
export type { ErrorCode, TemplateCall } from "../base/errors.js";
export type { Limits } from "../base/limits.js";
export { type ArgumentType, declareFunction, type ExtensionContext } from "../extensions/declare-function.js";
export type { XmlNode, XPathValue } from "../nodes/xml-node.js";
// From the file that every module imports, so a server loads that as it starts, and not in its first request.
export { XmlTransformError } from "../runtime/exports/xslt1.js";
export type { Allow, Resolver } from "../sources/types.js";
export type { BundledStylesheet, ParamValue, ParseOptions, TransformOptions, TransformResult } from "./types.js";

import { andThen } from "../base/pending.js";
import type { XmlNode } from "../nodes/xml-node.js";
import { parseToNode } from "./load-document.js";
import { publicResult, runSteps } from "./pipeline.js";
import type { AnyParams, ParseOptions, TransformOptions, TransformResult } from "./types.js";

/** Runs a document through a compiled module, or through a pipeline of them. */
export async function transform<Params extends object = AnyParams>(
  options: TransformOptions<Params>,
): Promise<TransformResult> {
  return andThen(runSteps(options as TransformOptions, {}, undefined), publicResult);
}

/** Reads a document for the `document` option or a parameter. */
export function parseXml(options: ParseOptions): Promise<XmlNode> {
  return parseToNode(options, undefined);
}
