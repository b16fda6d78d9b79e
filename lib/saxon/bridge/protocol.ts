// What passes between the application and the process that runs saxon-js. All of it is plain data.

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

/** A sequence, with the trees that the other side has not seen yet. */
export interface Sequence {
  items: Item[];
  /** From the application: numbers from 0 up. */
  markup?: { tree: number; url: string; text: string; size: number; isDocument: boolean }[];
  /** From saxon-js: numbers below 0. */
  events?: { tree: number; events: Events }[];
}

export type Job =
  | { kind: "compile"; modules: string[] }
  | {
      kind: "transform";
      key: string;
      start: Sequence;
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

/** Indexes into the shared counters. */
export interface Slots {
  messages: number;
  /** 0 while the process runs, 1 if it failed, and 2 if it ran out of memory or was killed. */
  ended: number;
}

export interface SaxonSetup {
  saxonPath: string;
  compilerPath: string;
  hostFunction: string;
}

export interface Launch {
  source: string;
  setup: SaxonSetup;
  resourceLimits: object;
  env: NodeJS.ProcessEnv;
}

export interface RelaySetup {
  port: import("node:worker_threads").MessagePort;
  counters: Int32Array;
  slots: Slots;
  command: string;
  args: string[];
  launch: Launch;
}
