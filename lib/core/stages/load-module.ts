// Runs a compiled module as it is where it can, and otherwise compiles the source that it carries.

import { LruCache } from "../../base/lru-cache.js";
import { invalidOptions } from "../../base/option-rules.js";
import type { MaybePromise } from "../../base/pending.js";
import { andThen } from "../../base/pending.js";
import { loadEncoding } from "../../output/output-encoding.js";
import type { Program } from "../../runtime/xslt/program.js";
import { Linkable } from "../../runtime/xslt/program.js";
import type { Compiler, Executable, Loading, Runner, Stage, Variant } from "./executable.js";
import { MOST_VARIANTS, variantKey } from "./executable.js";
import { Linker } from "./linker.js";
import type { Recompile } from "./module-executable.js";
import { moduleExecutable } from "./module-executable.js";
import type { Bounds } from "./module-files.js";
import { ModuleFiles } from "./module-files.js";
import type { CompiledParts, StylesheetModule } from "./module-format.js";
import { COMPILED, MODULE_VERSION } from "./module-format.js";
import { forwardingParameters, orElse } from "./runners.js";

type Recompiled = Awaited<ReturnType<Compiler["compileTexts"]>>;

function staticKey(staticParams: Variant["staticParams"]): string {
  const sorted = Object.entries(staticParams ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
  return variantKey({ engine: "auto", staticParams: Object.fromEntries(sorted) });
}

/** Why the module's own code cannot serve a call, if it cannot. */
function misfitOf(module: StylesheetModule, { engine, staticParams }: Variant): string | undefined {
  const compiled = module[COMPILED];
  if (compiled === undefined) return "is not compiled ahead";
  const { facts } = compiled;
  if (compiled.runtime() !== Linkable) return "imports another copy of next-xml-transform than the one that runs it";
  if (engine !== "auto" && engine !== "browser" && engine !== facts.engine)
    return `was compiled for the engine "${facts.engine}", not "${engine}"`;
  const hasOthers =
    staticParams && facts.engine !== "xslt1" && staticKey(staticParams) !== staticKey(module.staticParams);
  return hasOthers ? "was compiled with other static parameters" : undefined;
}

/** A module under one `root`. */
class LoadedModule {
  readonly files: ModuleFiles;
  private linker: Linker | undefined = undefined;
  private readonly linked: Map<Compiler | undefined, Executable> = new Map();
  private readonly recompiled: Map<string, Recompiled> = new Map();

  constructor(
    private readonly module: StylesheetModule,
    root: string,
  ) {
    this.files = new ModuleFiles(module, root);
  }

  load({ session, variant, allowsScripts, compiler: given }: Loading): MaybePromise<Executable> {
    const { [COMPILED]: compiled, main } = this.module;
    const compiler = given?.canCompile() ? given : undefined;
    const misfit = misfitOf(this.module, variant);
    const runsScripts = allowsScripts && compiled !== undefined && compiled.facts.scripts.length > 0;
    if (compiler !== undefined && (misfit !== undefined || runsScripts || variant.isTraced))
      return this.recompile(compiler, variant, session);
    if (compiled === undefined || misfit !== undefined)
      throw invalidOptions(`${main.replace(/^\.\//, "")} ${misfit}, and there is no compiler here.`);
    // Once a place has needed the compiler, later calls do not get that far in vain.
    const known =
      compiler && this.recompiled.size > 0 && this.recompiled.get(variantKey(this.variantFor({ engine: "auto" })));
    return known || (this.linked.get(compiler) ?? this.link(compiled, compiler));
  }

  /** What a call leaves open is as the module was compiled. */
  private variantFor({ engine, staticParams, isTraced }: Variant): Variant {
    const facts = this.module[COMPILED]?.facts;
    const isOpen = engine === "auto" || (engine === "browser" && facts !== undefined);
    return {
      engine: isOpen ? (facts?.engine ?? this.module.engine ?? "auto") : engine,
      staticParams: staticParams ?? this.module.staticParams,
      isTraced,
    };
  }

  private recompile(compiler: Compiler, asked: Variant, bounds: Bounds): MaybePromise<Recompiled> {
    const { files, recompiled } = this;
    const variant = this.variantFor(asked);
    const key = variantKey(variant);
    const compile = async (): Promise<Recompiled> => {
      const texts = await files.allTexts();
      const session = files.sessionOver(bounds, (url) => texts.get(url));
      const executable = await compiler.compileTexts(files.absolute(this.module.main), variant, session);
      if (recompiled.size >= MOST_VARIANTS) recompiled.clear();
      recompiled.set(key, executable);
      return executable;
    };
    return recompiled.get(key) ?? compile();
  }

  private link(parts: CompiledParts, compiler: Compiler | undefined): MaybePromise<Executable> {
    this.linker ??= new Linker(parts, this.files.rootUrl);
    const { linker } = this;
    const recompile: Recompile | undefined =
      compiler &&
      (async ({ limits }) => (await this.recompile(compiler, { engine: "auto" }, { limits })).program as Program);
    return andThen(loadEncoding(linker.program.output), () => {
      const executable = moduleExecutable(linker, this.files, recompile, compiler?.prepareCms);
      this.linked.set(compiler, executable);
      return executable;
    });
  }
}

/** By the module's `resources`, which a copy of the object still has. */
const loadedModules = new WeakMap<object, LruCache<LoadedModule>>();

/** The module's paths start from `root`. */
export function loadModule(
  module: StylesheetModule,
  loading: Loading,
  root: string = loading.session.policy.root,
): MaybePromise<Stage> {
  const { version = MODULE_VERSION, main, resources, codeBehind, orElse: fallback } = module;
  if (version !== MODULE_VERSION) {
    throw invalidOptions(
      `The module for ${main} was compiled by version ${version} of next-xml-transform, and this is version ${MODULE_VERSION}. Compile it again.`,
    );
  }
  const byRoot = loadedModules.get(resources) ?? new LruCache<LoadedModule>({ max: MOST_VARIANTS });
  loadedModules.set(resources, byRoot);
  const loaded = byRoot.get(root) ?? byRoot.set(root, new LoadedModule(module, root));
  const { session, variant } = loading;
  if (module.files !== undefined) session.carry(loaded.files.carrier);
  return andThen(loaded.load(loading), (executable): MaybePromise<Stage> => {
    const stage = { executable, codeBehind, origin: { module, root, variant } };
    if (variant.engine !== "browser") return stage;
    const running = (run: Runner): Stage => ({ ...stage, executable: { ...executable, run } });
    if (executable.engine === "xslt1") return running(forwardingParameters(executable.run));
    if (fallback === undefined) return stage;
    return andThen(loadModule(fallback, loading, root), (second) =>
      running(orElse(executable.run, second.executable.run)),
    );
  });
}
