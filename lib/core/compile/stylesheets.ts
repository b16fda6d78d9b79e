// Turns the stylesheets that a call names into stages that are ready to run: found, compiled for an engine, and cached.
import { throwCopy } from "../../base/errors.js";
import { invalidOptions } from "../../base/option-rules.js";
import type { MaybePromise } from "../../base/pending.js";
import { andThen } from "../../base/pending.js";
import { ResourceCache } from "../../sources/cache.js";
import { blameInstruction, locateInstruction, stylesheetHref } from "../../sources/instruction.js";
import { inlineLocation, type Location, locateSource } from "../../sources/locations.js";
import { parse, readAndParse } from "../../sources/parse.js";
import { Session } from "../../sources/session.js";
import type { Content } from "../../sources/types.js";
import type { Tree, TreeNode } from "../../xml/tree.js";
import type {
  BundledStylesheet,
  CommonOptions,
  CompiledStylesheet,
  StylesheetOptions,
  TransformOptions,
} from "../types.js";
import { codeBehindOf } from "./code-behind.js";
import { adopt, compileExecutable, type Executable, MOST_VARIANTS, type Variant, variantKey } from "./executable.js";

/** One stylesheet of a pipeline, ready to run. */
export interface Stage {
  readonly executable: Executable;
  readonly codeBehind: object | undefined;
}

export interface Loading {
  readonly session: Session;
  readonly variant: Variant;
}

export function loadingFor(
  { engine, staticParams }: Pick<CommonOptions, "engine" | "staticParams">,
  session: Session,
): Loading {
  return { session, variant: { engine: engine ?? "auto", staticParams } };
}

const STAGES: unique symbol = Symbol.for("next-xml-transform.stages");
/** Generated code and the compiler's model outweigh the trees that they come from. */
const SIZE_FACTOR = 8;

const executables = new ResourceCache<Executable>({ max: 256, maxSize: 256 * 1024 * 1024 }, ({ modules }) =>
  modules.reduce((sum, module) => sum + module.byteSize * SIZE_FACTOR, 0),
);
const bundledExecutables = new WeakMap<object, Map<string, Executable>>();

function withCodeBehind(loaded: MaybePromise<Executable>, { session }: Loading): MaybePromise<Stage> {
  return andThen(loaded, (executable) =>
    andThen(codeBehindOf(executable, session), (codeBehind) => ({ executable, codeBehind })),
  );
}

function loadStageAt(location: Location, loading: Loading): MaybePromise<Stage> {
  const { session, variant } = loading;
  const executable = executables.get(location.url, variantKey(variant), session, async (inputs) =>
    compileExecutable(await readAndParse(location, "code", session, inputs), variant, session, inputs),
  );
  return withCodeBehind(executable, loading);
}

function loadInline(content: Content, loading: Loading): MaybePromise<Stage> {
  const { session, variant } = loading;
  session.checkSize(content, "transformContent");
  const isText = typeof content === "string";
  const key = isText ? content : Buffer.from(content.buffer, content.byteOffset, content.length).toString("latin1");
  const executable = executables.get(
    key,
    `${isText ? "text" : "bytes"} ${variantKey(variant)}`,
    session,
    async (inputs) => {
      const input = { ...inlineLocation("transformContent", session.policy), content };
      return compileExecutable(await parse(input, "code", session, inputs), variant, session, inputs);
    },
  );
  return withCodeBehind(executable, loading);
}

async function compileBundle(
  { main, resources }: BundledStylesheet,
  { session, variant }: Loading,
): Promise<Executable> {
  const { root, rootUrl } = session.policy;
  const texts = new Map(Object.entries(resources).map(([url, text]) => [new URL(url, rootUrl).href, text]));
  const own = new Session({ root, limits: session.limits, signal: session.signal, resolver: (url) => texts.get(url) });
  const tree = await readAndParse(locateSource(new URL(main, rootUrl), own.policy), "code", own, []);
  return compileExecutable(tree, variant, own, []);
}

function loadBundle(bundle: BundledStylesheet, loading: Loading): MaybePromise<Stage> {
  const variants = bundledExecutables.get(bundle.resources) ?? new Map<string, Executable>();
  bundledExecutables.set(bundle.resources, variants);
  const variant = `${variantKey(loading.variant)} ${loading.session.policy.root}`;
  return andThen(variants.get(variant) ?? compileBundle(bundle, loading), (executable) => {
    if (variants.size >= MOST_VARIANTS && !variants.has(variant)) variants.clear();
    variants.set(variant, executable);
    return { executable, codeBehind: bundle.codeBehind };
  });
}

function loadGiven(given: CompiledStylesheet | BundledStylesheet, loading: Loading): MaybePromise<Stage[]> {
  if ("format" in given && given.format === "next-xml-transform/stylesheet") {
    return andThen(loadBundle(given, loading), (stage) => [stage]);
  }
  if (!(STAGES in given)) {
    throw invalidOptions(
      "The option transform must be a stylesheet from compile or from an imported .xsl file. For a path use transformSource.",
    );
  }
  const stages = given[STAGES] as Stage[];
  const { engine, staticParams } = loading.variant;
  // Either of the two engines for XSLT 3.0 may have been what "auto" chose.
  const other = stages.find(
    ({ executable }) => engine !== "auto" && (executable.engine === "xslt1") !== (engine === "xslt1"),
  );
  if (other !== undefined) {
    throw invalidOptions(
      `${other.executable.main.source.name} was compiled for the engine "${other.executable.engine}", not "${engine}". Give the engine option to compile.`,
    );
  }
  for (const file of (given as CompiledStylesheet).dependencies) loading.session.dependOn(file);
  return loadAll(stages.length === 1 ? stages[0] : stages, ({ executable, codeBehind }) =>
    andThen(
      adopt(
        executable,
        {
          engine: engine === "auto" ? executable.engine : engine,
          staticParams: staticParams ?? executable.variant.staticParams,
        },
        loading.session,
      ),
      (own) => ({ executable: own, codeBehind }),
    ),
  );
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
    return [await loadStageAt(locateInstruction(href, tree, session), { session, variant: { ...variant, engine } })];
  } catch (error) {
    throw blameInstruction(error, tree);
  }
}

/** The stylesheets that the options name or, failing that, the one in the `<?xml-stylesheet?>` of `document`. */
export function stagesFor(
  options: TransformOptions,
  document: TreeNode | undefined,
  session: Session,
): MaybePromise<Stage[]> {
  const loading = loadingFor(options, session);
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
