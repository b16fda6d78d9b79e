// A rewritten stylesheet reaches the application through one function. Its first argument is the number of a call site,
// by which the application knows what is wanted, and where in the stylesheet.
import type { TreeNode } from "../../xml/tree.js";
import { HOST_FUNCTION } from "../process/wire.js";

/** Each of these passes a `Reference` (bridge/resources.ts) as its arguments. */
export type ReadKind = "locate" | "document-available" | "text" | "text-available" | "collection" | "named-remotely";

/** What a generated call asks of the application. */
export type Request =
  | { kind: "call" | "available"; uri: string; local: string }
  | { kind: ReadKind | "locale" | "announce" | "raw-marker" }
  | { kind: "result-document"; attributes: string[] }
  /** No call: a local module has `doc('href')`, which saxon-js reads without asking first. */
  | { kind: "literal"; href: string };

export type HostCallSite = Request & { readonly element?: TreeNode };

export interface RewriteContext {
  lookup(prefix: string): string | undefined;
  /** The expanded names of the stylesheet's own functions. */
  readonly defined: ReadonlySet<string>;
  /** Set in local code that may run beside remote code. See `provenance.ts`. */
  readonly password?: string;
  /** Registers a request, and gives its number. */
  addSite(request: Request): number;
}

export function hostCall(site: number, args: readonly string[] = []): string {
  return `Q{http://saxonica.com/ns/globalJS}${HOST_FUNCTION}(${[site, ...args].join(", ")})`;
}
