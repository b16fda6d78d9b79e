import type { MaybePromise } from "../pending.js";
import { ResourceCache } from "./cache.js";
import { invalidOptions } from "./check-options.js";
import { codeBehindOf } from "./code-behind.js";
import { inlineLocation, type Location, locateSource } from "./locations.js";
import { parse, readAndParse } from "./parse.js";
import { adopt, compileProgram, type Program } from "./program.js";
import { andThen, Session } from "./session.js";
import type { BundledStylesheet, CompiledStylesheet, Content, Engine, StylesheetOptions } from "./types.js";

/** One stylesheet of a pipeline, ready to run. */
export interface Stage {
  readonly program: Program;
  readonly codeBehind: object | undefined;
}

export interface Loading {
  readonly session: Session;
  readonly engine: Engine | "auto";
}

const STAGES: unique symbol = Symbol.for("next-xml-transform.stages");
/** Generated code and the compiler's model outweigh the trees that they come from. */
const SIZE_FACTOR = 8;

const programs = new ResourceCache<Program>({ max: 256, maxSize: 256 * 1024 * 1024 }, ({ modules }) =>
  modules.reduce((sum, module) => sum + module.byteSize * SIZE_FACTOR, 0),
);
const bundledPrograms = new WeakMap<object, Map<string, Program>>();

function withCodeBehind(loaded: MaybePromise<Program>, { session }: Loading): MaybePromise<Stage> {
  return andThen(loaded, (program) =>
    andThen(codeBehindOf(program, session), (codeBehind) => ({ program, codeBehind })),
  );
}

export function loadStageAt(location: Location, loading: Loading): MaybePromise<Stage> {
  const { session, engine } = loading;
  const program = programs.get(location.url, engine, session, async (inputs) =>
    compileProgram(await readAndParse(location, "code", session, inputs), engine, session, inputs),
  );
  return withCodeBehind(program, loading);
}

function loadInline(content: Content, loading: Loading): MaybePromise<Stage> {
  const { session, engine } = loading;
  session.checkSize(content, "transformContent");
  const isText = typeof content === "string";
  const key = isText ? content : Buffer.from(content.buffer, content.byteOffset, content.length).toString("latin1");
  const program = programs.get(key, `${isText ? "text" : "bytes"} ${engine}`, session, async (inputs) => {
    const input = { ...inlineLocation("transformContent", session.policy), content };
    return compileProgram(await parse(input, "code", session, inputs), engine, session, inputs);
  });
  return withCodeBehind(program, loading);
}

async function compileBundle({ main, resources }: BundledStylesheet, { session, engine }: Loading): Promise<Program> {
  const { root, rootUrl } = session.policy;
  const texts = new Map(Object.entries(resources).map(([url, text]) => [new URL(url, rootUrl).href, text]));
  const own = new Session({ root, limits: session.limits, resolver: (url) => texts.get(url) });
  const tree = await readAndParse(locateSource(new URL(main, rootUrl), own.policy), "code", own, []);
  return compileProgram(tree, engine, own, []);
}

function loadBundle(bundle: BundledStylesheet, loading: Loading): MaybePromise<Stage> {
  const variants = bundledPrograms.get(bundle.resources) ?? new Map<string, Program>();
  bundledPrograms.set(bundle.resources, variants);
  const variant = `${loading.engine} ${loading.session.policy.root}`;
  return andThen(variants.get(variant) ?? compileBundle(bundle, loading), (program) => {
    variants.set(variant, program);
    return { program, codeBehind: bundle.codeBehind };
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
  const other = stages.find(({ program }) => loading.engine !== "auto" && program.engine !== loading.engine);
  if (other !== undefined) {
    throw invalidOptions(
      `${other.program.main.source.name} was compiled for the engine "${other.program.engine}", not "${loading.engine}". Give the engine option to compile.`,
    );
  }
  for (const file of (given as CompiledStylesheet).dependencies) loading.session.dependOn(file);
  return loadAll(stages.length === 1 ? stages[0] : stages, ({ program, codeBehind }) =>
    andThen(adopt(program, loading.session), (own) => ({ program: own, codeBehind })),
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

export function toCompiledStylesheet(stages: readonly Stage[], dependencies: Iterable<string>): CompiledStylesheet {
  const parameters = new Map(stages.flatMap(({ program }) => [...program.parameters]));
  const compiled = {
    engine: stages[stages.length - 1].program.engine,
    parameters: [...parameters.values()],
    dependencies: [...dependencies],
  };
  return Object.freeze(Object.defineProperty(compiled, STAGES, { value: stages }));
}
