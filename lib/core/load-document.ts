import { isMissing, XmlTransformError } from "../base/errors.js";
import { invalidOptions } from "../base/option-rules.js";
import { andThen, type MaybePromise } from "../base/pending.js";
import { isRemote } from "../base/urls.js";
import type { XmlNode } from "../nodes/xml-node.js";
import { wrapNode } from "../nodes/xml-node.js";
import { loadDocumentAt, loadInlineDocument } from "../sources/documents.js";
import { locateSource } from "../sources/locations.js";
import { Session } from "../sources/session.js";
import type { Source } from "../sources/types.js";
import { unwrapNode } from "../xml/node-handle.js";
import { stripAllSpace } from "../xml/strip-space.js";
import { toXmlWithin } from "../xml/to-xml.js";
import type { Tree, TreeNode } from "../xml/tree.js";
import { checkOptions, DOCUMENT_OPTIONS } from "./check-options.js";
import type { Compiler, Validator } from "./stages/executable.js";
import type { DocumentOptions, ParseOptions } from "./types.js";

const absences = new WeakSet<object>();

/** Whether a call failed because its `documentSource` is missing or lies outside `root`, and for no other reason. */
export function isDocumentAbsent(error: XmlTransformError): boolean {
  return absences.has(error);
}

function loadSource(source: Source, session: Session): MaybePromise<Tree> {
  const noteAbsence = (error: unknown): never => {
    const isRefused = error instanceof XmlTransformError && error.code === "access-denied" && error.file === undefined;
    // A host that may not be asked, or a file that the system withholds, is a fault in the set-up.
    const isOutside = isRefused && error.cause === undefined && !isRemote(String(source).toLowerCase());
    if (isOutside || isMissing(error)) absences.add(error as object);
    throw error;
  };
  try {
    const tree = loadDocumentAt(locateSource(source, session.policy), session);
    return tree instanceof Promise ? tree.catch(noteAbsence) : tree;
  } catch (error) {
    return noteAbsence(error);
  }
}

function rootOf(tree: Tree): TreeNode {
  return { tree, node: 0 };
}

/** The node that the options name, if they name one. */
export function loadDocument(options: DocumentOptions, session: Session): MaybePromise<TreeNode | undefined> {
  const { documentSource, documentContent, document, data } = options;
  if (documentSource) return andThen(loadSource(documentSource, session), rootOf);
  if (document) return unwrapNode(document);
  if (typeof documentContent === "string" || documentContent) {
    return andThen(loadInlineDocument(documentContent, "documentContent", session), rootOf);
  }
  return data === undefined
    ? undefined
    : andThen(loadInlineDocument(toXmlWithin(session, data), "data", session), rootOf);
}

/** The document, once it is known to satisfy `schemaSource`. The validator is loaded only when there is a schema. */
export function loadValidDocument(
  options: ParseOptions,
  session: Session,
  compiler: Compiler | undefined,
): MaybePromise<TreeNode | undefined> {
  const { schemaSource, schemaPhase } = options;
  if (!schemaSource && schemaPhase) throw invalidOptions("The option schemaPhase needs a schemaSource.");
  if (!schemaSource) return loadDocument(options, session);
  return validatorOf(compiler).then(async ({ assertValid }) => {
    const document = await loadDocument(options, session);
    if (document !== undefined) await assertValid(document, { schemaSource, schemaPhase }, session);
    return document;
  });
}

export function validatorOf(compiler: Compiler | undefined): Promise<Validator> {
  if (compiler?.importValidator) return compiler.importValidator();
  throw invalidOptions("The option schemaSource needs next-xml-transform/core on Node.");
}

/** What `parseXml` does.  */
export async function parseToNode(
  options: ParseOptions,
  compiler: Compiler | undefined,
  onDependency?: (path: string) => void,
): Promise<XmlNode> {
  checkOptions(options);
  const session = new Session(options, onDependency);
  session.needsOwnTree = true;
  const document = await loadValidDocument(options, session, compiler);
  if (document === undefined)
    throw invalidOptions(`There is nothing to parse. Give one of ${DOCUMENT_OPTIONS.join(", ")}.`);
  const { tree, node } = options.whitespace === "strip" ? stripAllSpace(document) : document;
  return wrapNode(tree, node);
}
