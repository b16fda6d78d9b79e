import { workingFolder } from "#platform";
import { throwCopy } from "../../base/errors.js";
import { invalidOptions } from "../../base/option-rules.js";
import type { MaybePromise } from "../../base/pending.js";
import { andThen } from "../../base/pending.js";
import { bundleAdvice, findBundled } from "../../sources/bundled-files.js";
import { blameInstruction, locateInstruction } from "../../sources/instruction.js";
import type { Location } from "../../sources/locations.js";
import { locateSource } from "../../sources/locations.js";
import type { Session } from "../../sources/session.js";
import type { Content } from "../../sources/types.js";
import { stylesheetHref } from "../../xml/stylesheet-instruction.js";
import type { Tree, TreeNode } from "../../xml/tree.js";
import type {
  BundledStylesheet,
  CommonOptions,
  CompiledStylesheet,
  StylesheetOptions,
  TransformOptions,
} from "../types.js";
import type { Compiler, Loading, Stage, Variant } from "./executable.js";
import { loadModule } from "./load-module.js";
import type { StylesheetModule } from "./module-format.js";
import { MODULE_FORMAT } from "./module-format.js";

const STAGES: unique symbol = Symbol.for("next-xml-transform.stages");

export function loadingFor(
  { engine, staticParams, allow }: Pick<CommonOptions, "engine" | "staticParams" | "allow">,
  session: Session,
  compiler: Compiler | undefined,
  isTraced?: boolean,
): Loading {
  const variant: Variant = { engine: engine ?? "auto", staticParams, isTraced };
  return { session, variant, allowsScripts: allow?.scripts === true, compiler };
}

function loadStageAt(location: Location, loading: Loading): MaybePromise<Stage> {
  const { session, variant, compiler } = loading;
  const compileOrRefuse = (): MaybePromise<Stage> => {
    if (compiler?.canCompile()) return compiler.compileAt(location, loading);
    throw invalidOptions(bundleAdvice(location.name, "compiler"));
  };
  const load = findBundled(location, session.policy)?.module;
  if (load === undefined) return compileOrRefuse();
  return andThen(session.readFromResolver(location, []), (answer) =>
    answer === undefined
      ? andThen(load(variant.engine === "browser"), (module) =>
          loadModule(module as StylesheetModule, loading, workingFolder()),
        )
      : compileOrRefuse(),
  );
}

function loadInline(content: Content, loading: Loading): MaybePromise<Stage> {
  if (loading.compiler?.canCompile()) return loading.compiler.compileContent(content, loading);
  throw invalidOptions(
    "transformContent needs a compiler, and there is none here: put the stylesheet in a file, and import it or add it to the option bundle of withXmlTransform.",
  );
}

/** One stage of what `compile` gave, for this call's options. */
function adoptStage({ executable, codeBehind, origin }: Stage, loading: Loading): MaybePromise<Stage> {
  const { variant, compiler } = loading;
  if (origin !== undefined) {
    const engine = variant.engine === "auto" ? origin.variant.engine : variant.engine;
    const staticParams = variant.staticParams ?? origin.variant.staticParams;
    return loadModule(origin.module, { ...loading, variant: { ...variant, engine, staticParams } }, origin.root);
  }
  if (compiler !== undefined)
    return andThen(compiler.adopt(executable, loading), (own) => ({ executable: own, codeBehind }));
  throw invalidOptions(
    "What compile() gives runs through next-xml-transform/core. Here, give a module from xml-transform compile.",
  );
}

function loadGiven(given: CompiledStylesheet | BundledStylesheet, loading: Loading): MaybePromise<Stage | Stage[]> {
  const { session } = loading;
  if ("format" in given && given.format === MODULE_FORMAT) return loadModule(given, loading);
  if (!(STAGES in given)) {
    throw invalidOptions(
      "The option transform must be a stylesheet from compile or from an imported .xsl file. For a path use transformSource.",
    );
  }
  const stages = given[STAGES] as Stage[];
  for (const file of (given as CompiledStylesheet).dependencies) session.dependOn(file);
  return loadAll(stages.length === 1 ? stages[0] : stages, (stage) => adoptStage(stage, loading));
}

async function loadEach<T>(items: readonly T[], load: (item: T) => MaybePromise<Stage | Stage[]>): Promise<Stage[]> {
  const stages: (Stage | Stage[])[] = [];
  for (const item of items) stages.push(await load(item));
  return stages.flat();
}

function loadAll<T>(given: T | readonly T[], load: (item: T) => MaybePromise<Stage | Stage[]>): MaybePromise<Stage[]> {
  if (Array.isArray(given)) return loadEach(given, load);
  return andThen(load(given as T), (loaded) => (Array.isArray(loaded) ? loaded : [loaded]));
}

/** The stylesheets that the options name, in the order in which they run. */
export function loadStages(options: StylesheetOptions, loading: Loading): MaybePromise<Stage[]> {
  const { transformSource, transformContent, transform } = options;
  if (transformSource) {
    return loadAll(transformSource, (source) => loadStageAt(locateSource(source, loading.session.policy), loading));
  }
  if (transform) return loadAll(transform, (given) => loadGiven(given, loading));
  if (transformContent === undefined || transformContent === null) return [];
  return loadAll<Content>(transformContent, (content) => loadInline(content, loading));
}

async function followInstruction(tree: Tree, loading: Loading): Promise<Stage[]> {
  const href = stylesheetHref(tree);
  if (href === undefined) return [];
  try {
    const { session, variant } = loading;
    const engine = variant.engine === "auto" ? "browser" : variant.engine;
    return [await loadStageAt(locateInstruction(href, tree, session), { ...loading, variant: { ...variant, engine } })];
  } catch (error) {
    throw blameInstruction(error, tree);
  }
}

/** The stylesheets that the options name or, failing that, the one in the `<?xml-stylesheet?>` of `document`. */
export function stagesFor(
  options: TransformOptions,
  document: TreeNode | undefined,
  session: Session,
  compiler: Compiler | undefined,
): MaybePromise<Stage[]> {
  const loading = loadingFor(options, session, compiler, options.trace);
  const stages = andThen(loadStages(options, loading), (named) =>
    named.length === 0 && document !== undefined ? followInstruction(document.tree, loading) : named,
  );
  return options.strict ? andThen(stages, withoutFlaws) : stages;
}

/** What `strict` does. A stylesheet is compiled once, and keeps its flaws for the calls that mind them. */
export function withoutFlaws(stages: Stage[]): Stage[] {
  for (const { executable } of stages) if (executable.flaws.length > 0) throwCopy(executable.flaws[0]);
  return stages;
}

export function toCompiledStylesheet(stages: readonly Stage[], dependencies: Iterable<string>): CompiledStylesheet {
  const parameters = new Map(stages.flatMap(({ executable }) => [...executable.parameters]));
  const compiled = {
    engine: stages[stages.length - 1].executable.engine,
    parameters: [...parameters.values()],
    dependencies: [...dependencies],
  };
  return Object.freeze(Object.defineProperty(compiled, STAGES, { value: stages }));
}
