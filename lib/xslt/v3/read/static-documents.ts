import { XmlTransformError } from "../../../base/errors.js";
import { Pending } from "../../../base/pending.js";
import type { ModuleLoader } from "../../../stylesheet/module-graph.js";
import { Tree } from "../../../xml/tree.js";

/**
 * The documents that static expressions and `parameter-document` read. They are loaded as modules are, so that an edit
 * to one compiles the stylesheet again. One that is still on its way throws `Pending`.
 */
export class StaticDocuments {
  private readonly outcomes: Map<string, unknown> = new Map();

  constructor(private loadModule: ModuleLoader | undefined) {}

  load(href: string, baseUrl: string): Tree {
    const key = `${baseUrl} ${href}`;
    if (!this.outcomes.has(key)) {
      if (this.loadModule === undefined)
        throw new XmlTransformError("runtime", `${href} must be named by a fixed URL, as it is read when compiling.`);
      const loading = this.loadModule(href, baseUrl);
      const keep = (outcome: unknown): unknown => this.outcomes.set(key, outcome);
      if (loading instanceof Promise) throw new Pending(loading.then(keep, keep));
      keep(loading);
    }
    const outcome = this.outcomes.get(key);
    if (outcome instanceof Tree) return outcome;
    throw outcome;
  }

  /** A compiled stylesheet must not hold on to the call that compiled it. */
  close(): void {
    this.loadModule = undefined;
  }
}
