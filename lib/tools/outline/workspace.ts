// The tools for authors of stylesheets (check/, reference/ and migrate/) all start from this folder, which reads
// stylesheets as they are written and works out what refers to what.

import { placeError, XmlTransformError } from "../../base/errors.js";
import type { CommonOptions } from "../../core/internal.js";
import { compileFor, declaresV3, runsAsXslt1, withVersionAdvice } from "../../core/tooling.js";
import { toValues } from "../../nodes/values.js";
import { findScriptBlocks } from "../../scripts/script-blocks.js";
import { type Location, locateReference, locateSource } from "../../sources/locations.js";
import { readAndParse } from "../../sources/parse.js";
import { Session } from "../../sources/session.js";
import type { ReadingOptions } from "../../sources/types.js";
import { loadModuleGraph, type ModuleLoader, type ModuleView, PLAIN_VIEW } from "../../stylesheet/module-graph.js";
import type { Tree } from "../../xml/tree.js";
import { explainProgram } from "../../xslt/explain.js";
import { type Element, Module } from "./module.js";
import { symbolOf } from "./references.js";

export type WorkspaceOptions = ReadingOptions & Pick<CommonOptions, "engine" | "strict" | "staticParams">;

/** A stylesheet that no other includes or imports, with all that it does. */
export interface Entry {
  readonly main: Module;
  /** It runs as XSLT 2.0 or 3.0. */
  readonly isV3: boolean;
  /** It runs so only because of the version that it declares, and has nothing that XSLT 1.0 lacks. */
  readonly usesOnlyXslt1: boolean;
  /** The main one first. */
  readonly modules: readonly Module[];
  /** Strongest first. */
  readonly declarations: readonly Element[];
  /** The templates that have a pattern. */
  readonly rules: readonly Element[];
  /** The declarations of each `symbolOf`, strongest first. */
  readonly symbols: ReadonlyMap<string, readonly Element[]>;
  /** False if a module could not be read, so that nothing is known of what it declares or uses. */
  readonly isComplete: boolean;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keysOf: (item: Item) => Iterable<Key>): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      const group = groups.get(key) ?? [];
      groups.set(key, group);
      group.push(item);
    }
  }
  return groups;
}

function entryOf(
  main: Module,
  modules: Module[],
  declarations: Element[],
  isComplete: boolean,
  version: Pick<Entry, "isV3" | "usesOnlyXslt1">,
): Entry {
  return {
    main,
    ...version,
    modules,
    declarations,
    rules: declarations.filter((element) => element.xsl === "template" && element.attribute("match") !== undefined),
    symbols: groupBy(declarations, (declaration) => [symbolOf(declaration) ?? []].flat()),
    isComplete: isComplete && !declarations.some(({ xsl }) => ["import", "include", "use-package"].includes(xsl)),
  };
}

/** Some stylesheet files and all the modules that they lead to, each read once. */
export class Workspace {
  readonly modules: Module[] = [];
  readonly entries: Entry[] = [];
  /** Why files could not be read. */
  readonly failures: XmlTransformError[] = [];
  private readonly session: Session;
  private readonly outcomes: Map<string, Module | XmlTransformError> = new Map();
  private readonly modulesByTree: Map<Tree, Module> = new Map();
  private readonly loadModule: ModuleLoader = async (href, baseUrl) => {
    const module = await this.read(locateReference(href, baseUrl, this.session.policy));
    if (module instanceof Module) return module.tree;
    // Each link to a missing file gives the error its own place.
    throw new XmlTransformError(module.code, module.reason, module);
  };

  private constructor(private readonly options: WorkspaceOptions) {
    this.session = new Session(options);
  }

  static async open(files: readonly string[], options: WorkspaceOptions): Promise<Workspace> {
    const workspace = new Workspace(options);
    await workspace.add(files);
    return workspace;
  }

  /** Every error that the entry's engine finds, and the flaws that only `strict` minds. saxon stops at its first. */
  async diagnose({ main }: Entry): Promise<{ errors: XmlTransformError[]; flaws: readonly XmlTransformError[] }> {
    const { engine = "auto" } = this.options;
    const errors: XmlTransformError[] = [];
    let flaws: readonly XmlTransformError[] = [];
    const onError = (error: unknown): void => {
      if (!(error instanceof XmlTransformError)) throw error;
      errors.push(placeError(error, { file: main.name }));
    };
    try {
      const compiled = await compileFor(engine, main.tree, { ...this.request, onError });
      flaws = compiled.flaws;
      findScriptBlocks(compiled.modules);
    } catch (error) {
      onError(error);
    }
    if (engine === "auto" && errors.length > 0) await withVersionAdvice(errors[0], main.tree, this.loadModule);
    return { errors, flaws };
  }

  async compileErrors(entry: Entry): Promise<XmlTransformError[]> {
    const { errors, flaws } = await this.diagnose(entry);
    return this.options.strict === false ? errors : [...errors, ...flaws];
  }

  /** The JavaScript that the entry is compiled to. */
  async explain({ main }: Entry): Promise<string> {
    const { code } = await compileFor(this.options.engine ?? "auto", main.tree, this.request);
    if (code !== undefined) return explainProgram(code.program, code.generation);
    const reason = "This stylesheet runs on saxon-js, so there is no generated code of ours to show.";
    throw new XmlTransformError("stylesheet", reason, { file: main.name });
  }

  private get request(): Parameters<typeof compileFor>[2] {
    const staticParams = toValues(this.options.staticParams, "static parameter");
    return { loadModule: this.loadModule, session: new Session(this.options), staticParams };
  }

  private async add(files: readonly string[]): Promise<void> {
    const named: Entry[] = [];
    for (const file of files) {
      const location = locateSource(file, this.session.policy);
      const module = await this.read(location);
      if (module instanceof Module) named.push(await this.follow(module));
      else
        this.failures.push(
          new XmlTransformError(module.code, module.reason, { ...module, file: module.file ?? location.name }),
        );
    }
    const linked = new Set(this.modules.flatMap(({ links }) => links.map(({ target }) => target)));
    const covered = new Set<Module>();
    // The second round is for modules that only link to each other in a circle.
    for (const entry of [...named.filter(({ main }) => !linked.has(main)), ...named]) {
      if (covered.has(entry.main)) continue;
      this.entries.push(entry);
      for (const member of entry.modules) covered.add(member);
    }
  }

  private async read(location: Location): Promise<Module | XmlTransformError> {
    const known = this.outcomes.get(location.url);
    if (known !== undefined) return known;
    let module: Module;
    try {
      module = new Module(await readAndParse(location, "code", this.session, []));
    } catch (error) {
      if (!(error instanceof XmlTransformError)) throw error;
      this.outcomes.set(location.url, error);
      return error;
    }
    this.outcomes.set(location.url, module);
    this.modules.push(module);
    this.modulesByTree.set(module.tree, module);
    return module;
  }

  /** A link that leads nowhere, or in a circle, is left to the compiler to report. */
  private async follow(main: Module): Promise<Entry> {
    const moduleOf = (tree: Tree): Module => this.modulesByTree.get(tree) as Module;
    const view: ModuleView<Element> = { topLevelOf: (tree) => moduleOf(tree).declarations, hrefOf: PLAIN_VIEW.hrefOf };
    let isComplete = true;
    const graph = await loadModuleGraph(main.tree, this.loadModule, view, (error) => {
      if (!(error instanceof XmlTransformError)) throw error;
      isComplete = false;
    });
    for (const { element, target } of graph.links) {
      const { links } = element.module;
      if (!links.some((link) => link.element === element)) links.push({ element, target: moduleOf(target) });
    }
    const strongestFirst = new Set(graph.declarations.map(({ element }) => element).reverse());
    const { engine = "auto" } = this.options;
    const isV3 = engine === "auto" ? declaresV3(main.tree) : engine !== "xslt1";
    const usesOnlyXslt1 = engine === "auto" && isV3 && (await runsAsXslt1(main.tree, this.loadModule));
    const version = { isV3, usesOnlyXslt1 };
    return entryOf(main, graph.modules.map(moduleOf), [...strongestFirst], isComplete, version);
  }
}
