import { andThen, type MaybePromise } from "../base/pending.js";
import { loadDocumentAt, loadInlineDocument } from "../sources/documents.js";
import { locateSource } from "../sources/locations.js";
import type { Session } from "../sources/session.js";
import { unwrapNode } from "../xml/node-handle.js";
import { toXmlWithin } from "../xml/to-xml.js";
import type { Tree, TreeNode } from "../xml/tree.js";
import type { DocumentOptions, ParseOptions } from "./types.js";

function rootOf(tree: Tree): TreeNode {
  return { tree, node: 0 };
}

/** The node that the options name, if they name one. */
export function loadDocument(options: DocumentOptions, session: Session): MaybePromise<TreeNode | undefined> {
  const { documentSource, documentContent, document, data } = options;
  if (documentSource) return andThen(loadDocumentAt(locateSource(documentSource, session.policy), session), rootOf);
  if (document) return unwrapNode(document);
  if (typeof documentContent === "string" || documentContent) {
    return andThen(loadInlineDocument(documentContent, "documentContent", session), rootOf);
  }
  return data === undefined
    ? undefined
    : andThen(loadInlineDocument(toXmlWithin(session, data), "data", session), rootOf);
}

/** The document, once it is known to satisfy `schemaSource`. The validator is loaded only when there is a schema. */
export function loadValidDocument(options: ParseOptions, session: Session): MaybePromise<TreeNode | undefined> {
  const { schemaSource } = options;
  const loading = loadDocument(options, session);
  if (!schemaSource) return loading;
  return andThen(loading, async (document) => {
    if (document !== undefined) await (await import("../schema/validate.js")).validate(document, schemaSource, session);
    return document;
  });
}
