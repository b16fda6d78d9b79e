// withXmlTransform's loader finds this module by its name, and replaces it with one made for the application.
import type { MaybePromise } from "../base/pending.js";

/** Each of these loads its part of the server on first use, and is synchronous from then on. */
export interface BundledFile {
  content(): MaybePromise<Uint8Array>;
  /** For a stylesheet: its compiled module. `asInBrowsers` is for one that `<?xml-stylesheet?>` names. */
  readonly module?: (asInBrowsers: boolean) => MaybePromise<object>;
}

export interface Project {
  /** The files that are built in, by their path from the project's folder. */
  readonly bundle?: ReadonlyMap<string, BundledFile>;
  /** Gives a stylesheet file's code-behind as the bundler made it, or nothing to have it loaded from disk. */
  findCodeBehind?: (stylesheetPath: string) => Promise<object> | undefined;
  /** Hears of each local file that any call reads or looks for. */
  onDependency?: (path: string) => void;
}

export const project: Project = {};
