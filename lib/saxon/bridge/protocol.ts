// What passes between the application and the process that runs saxon-js. All of it is plain data.

import type { MessagePort, ResourceLimits } from "node:worker_threads";

/**
 * A tree as a flat list in document order. Each entry is a DOM node type and its strings:
 * 1 (element) uri, qname; 2 (attribute or namespace declaration) uri, qname, value; 3 (text) and 8 (comment) value;
 * 7 (processing instruction) target, data. 0 ends an element.
 */
export type Events = (string | number)[];

/** A node by its tree's number and its place in document order. */
export interface NodeRef {
  tree: number;
  node: number;
}

export type Item = string | number | boolean | NodeRef | { items: Item[] } | { entries: [string, Item][] };

export interface Markup {
  tree: number;
  url: string;
  text: string;
  size: number;
  isDocument: boolean;
  /** It is what `doc()` gives for its URL. */
  isResource: boolean;
}

/** A sequence, with the trees that the other side has not seen yet. */
export interface Sequence {
  items: Item[];
  /** From the application: numbers from 0 up. */
  markup?: Markup[];
  /** From saxon-js: numbers below 0. */
  events?: { tree: number; events: Events }[];
}

export type Job =
  | { kind: "compile"; modules: string[] }
  | {
      kind: "transform";
      key: string;
      /** The source's root and the node to start at, or no items. */
      start: Sequence;
      initialTemplate?: string;
      initialMode?: string;
      /** `xsl:strip-space` may change a tree before an extension returns one of its nodes. */
      numbersNodesFirst: boolean;
      baseUrl: string;
      params: [string, Sequence][];
      serialize: boolean;
    }
  | {
      kind: "evaluate";
      expression: string;
      start: Sequence;
      baseUrl: string;
      variables: [string, Sequence][];
      namespaces: Record<string, string>;
    };

export type Question =
  | { kind: "sef" }
  | { kind: "read"; url: string }
  | { kind: "collection"; url: string }
  | { kind: "message"; text: string }
  | { kind: "call"; site: number; args: Sequence[] }
  | { kind: "serializes"; url: string }
  | { kind: "result"; url: string; result: Events | string };

export interface SaxonFailure {
  message: string;
  code?: string;
  line?: number;
}

export type Outcome = { kind: "done"; value: unknown } | { kind: "failed"; failure: SaxonFailure };

export type Answer = { value: unknown } | { refused: true };

/** The process's first message, once it has loaded saxon-js. */
export interface Ready {
  kind: "ready";
}

/** The relay's last message. */
export interface Ending {
  kind: "ended";
  isOutOfMemory: boolean;
  reason: string;
}

export interface SaxonSetup {
  saxonPath: string;
  compilerPath: string;
}

/** What the process is told as it starts. */
export interface Launch {
  setup: SaxonSetup;
  resourceLimits: ResourceLimits;
}

export interface RelaySetup {
  port: MessagePort;
  /** Counts the messages to the application, which sleeps until it changes. */
  posted: Int32Array;
  relayUrl: string;
  nodePath: string;
  env: NodeJS.ProcessEnv;
  launch: Launch;
}
