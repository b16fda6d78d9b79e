import type { Deadline } from "../../base/deadline.js";
import type { Limits } from "../../base/limits.js";

export interface XmlInput {
  content: string | Uint8Array;
  /** The absolute URL that relative references resolve against. */
  url: string;
  /** What errors call the file. */
  name: string;
  /** From an HTTP header. A byte-order mark outranks it, and it outranks the XML declaration. */
  charset?: string;
}

export type EntityKind = "dtd" | "parameter" | "general";

export interface ReadOptions {
  /** HTML's entities. Without this they are loaded when a document first needs them. */
  namedCharacters?: Readonly<Record<string, string>>;
  limits: Limits;
  deadline?: Deadline;
  /** Fill `tree.offsets`. */
  positions?: boolean;
  /** Gives an external entity, or undefined to leave it unread. It may throw `Pending`. */
  loadEntity?: (systemId: string, baseUrl: string, kind: EntityKind, publicId?: string) => XmlInput | undefined;
}
