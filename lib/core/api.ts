import { wrapNode, type XmlNode } from "../extensions/xml-node.js";
import { stripAllSpace } from "../xml/strip-space.js";
import { checkOptions, DOCUMENT_OPTIONS, invalidOptions, STYLESHEET_OPTIONS } from "./check-options.js";
import { loadDocument } from "./documents.js";
import { runPipeline } from "./pipeline.js";
import { Session } from "./session.js";
import { loadStages, toCompiledStylesheet } from "./stylesheets.js";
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
  const stages = await loadStages(options, { session, engine: options.engine ?? "auto" });
  if (stages.length === 0)
    throw invalidOptions(`There is nothing to compile. Give one of ${STYLESHEET_OPTIONS.join(", ")}.`);
  return toCompiledStylesheet(stages, session.dependencies);
}

/** `parseXml` for callers that need to know which files were read or looked for. */
export async function parseDocument(options: ParseOptions, onDependency?: (path: string) => void): Promise<XmlNode> {
  checkOptions(options);
  const session = new Session(options, onDependency);
  const document = await loadDocument(options, session);
  if (document === undefined)
    throw invalidOptions(`There is nothing to parse. Give one of ${DOCUMENT_OPTIONS.join(", ")}.`);
  if (options.schemaSource) await (await import("./validate.js")).validate(document, options.schemaSource, session);
  const { tree, node } = options.whitespace === "strip" ? stripAllSpace(document) : document;
  return wrapNode(tree, node);
}

/** Reads a document for `select`, the `document` option or a parameter. */
export function parseXml(options: ParseOptions): Promise<XmlNode> {
  return parseDocument(options);
}
