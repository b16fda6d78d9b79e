import { DocumentOrder } from "../../xml/document-order.js";
import type { TreeNode } from "../../xml/tree.js";
import { Documents } from "./documents.js";
import type { Host } from "./host.js";
import { Journal } from "./journal.js";
import type { Invocation, ProgramSettings } from "./program.js";

/** What lasts from the first attempt at a transform into the second. */
export interface Execution {
  readonly settings: ProgramSettings;
  readonly invocation: Invocation;
  readonly host: Host;
  readonly start: TreeNode;
  readonly documents: Documents;
  readonly journal: Journal;
  /** The places whose flaws have been warned of. */
  readonly overlooked: Set<string>;
}

export function newExecution(
  settings: ProgramSettings,
  host: Host,
  start: TreeNode,
  invocation: Invocation = {},
  order: DocumentOrder = new DocumentOrder(),
): Execution {
  const documents = new Documents(host, settings, order);
  const journal = new Journal(host.deadline);
  return { settings, invocation, host, start: documents.open(start), documents, journal, overlooked: new Set() };
}
