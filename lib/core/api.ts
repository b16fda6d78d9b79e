import type { XmlTransformError } from "../base/errors.js";
import { invalidOptions } from "../base/option-rules.js";
import { wrapNode, type XmlNode } from "../nodes/xml-node.js";
import { Session } from "../sources/session.js";
import type { Source } from "../sources/types.js";
import { stripAllSpace } from "../xml/strip-space.js";
import { checkOptions, DOCUMENT_OPTIONS, STYLESHEET_OPTIONS } from "./check-options.js";
import { loadingFor, loadStages, toCompiledStylesheet, withoutFlaws } from "./compile/stylesheets.js";
import { loadDocument, loadValidDocument } from "./load-document.js";
import { runPipeline } from "./pipeline.js";
import type { CompiledStylesheet, CompileOptions, ParseOptions, TransformOptions, TransformResult } from "./types.js";

/** Runs a document through a stylesheet, or through a pipeline of them. */
export async function transform(options: TransformOptions): Promise<TransformResult> {
  const { text, bytes, method, mediaType, encoding, files, dependencies } = await runPipeline(options);
  return { text, bytes, method, mediaType, encoding, files, dependencies };
}

/** Compiles a stylesheet for the `transform` option. The result does not follow later edits. */
export async function compile(options: CompileOptions): Promise<CompiledStylesheet> {
  checkOptions(options);
  const session = new Session(options);
  const stages = await loadStages(options, loadingFor(options, session));
  if (stages.length === 0)
    throw invalidOptions(`There is nothing to compile. Give one of ${STYLESHEET_OPTIONS.join(", ")}.`);
  return toCompiledStylesheet(options.strict === false ? stages : withoutFlaws(stages), session.dependencies);
}

/** `parseXml` for callers that need to know which files were read or looked for. */
export async function parseDocument(options: ParseOptions, onDependency?: (path: string) => void): Promise<XmlNode> {
  checkOptions(options);
  const session = new Session(options, onDependency);
  session.needsOwnTree = true;
  const document = await loadValidDocument(options, session);
  if (document === undefined)
    throw invalidOptions(`There is nothing to parse. Give one of ${DOCUMENT_OPTIONS.join(", ")}.`);
  const { tree, node } = options.whitespace === "strip" ? stripAllSpace(document) : document;
  return wrapNode(tree, node);
}

/** Reads a document for `select`, the `document` option or a parameter. */
export function parseXml(options: ParseOptions): Promise<XmlNode> {
  return parseDocument(options);
}

/** One error for each violation of the schema. A document or schema that cannot be read still throws. */
export async function findViolations(options: ParseOptions & { schemaSource: Source }): Promise<XmlTransformError[]> {
  checkOptions(options);
  const session = new Session(options);
  const document = await loadDocument(options, session);
  if (document === undefined) throw invalidOptions("There is no document to validate.");
  return (await import("../schema/validate.js")).listViolations(document, options.schemaSource, session);
}
