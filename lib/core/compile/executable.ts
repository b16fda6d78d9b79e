import type { MaybePromise } from "../../base/pending.js";
import { loadEncoding } from "../../output/output-encoding.js";
import type { OutputSettings } from "../../output/settings.js";
import type { Sink } from "../../output/sink.js";
import type { SaxonStylesheet } from "../../saxon/transform.js";
import { findScriptBlocks, type ScriptBlock } from "../../scripts/script-blocks.js";
import { locateReference } from "../../sources/locations.js";
import { readAndParse } from "../../sources/parse.js";
import type { Input, Session } from "../../sources/session.js";
import { expandedName, splitQName } from "../../xml/names.js";
import type { Tree, TreeNode } from "../../xml/tree.js";
import type { Value } from "../../xpath/values.js";
import { execute } from "../../xslt/execute.js";
import type { ReadingHost } from "../../xslt/host.js";
import { standardLibrary } from "../../xslt/library/standard-library.js";
import { loadStylesheet } from "../../xslt/load-stylesheet.js";
import type { Stylesheet } from "../../xslt/model.js";
import type { DeclaredParameter, Engine } from "../types.js";
import { chooseEngine, topLevelParameters } from "./choose-engine.js";

/** A compiled stylesheet, on either engine. It holds nothing of the call that compiled it. */
export interface Executable {
  readonly engine: Engine;
  readonly main: Tree;
  readonly modules: readonly Tree[];
  readonly scripts: readonly ScriptBlock[];
  readonly parameters: ReadonlyMap<string, DeclaredParameter>;
  /** The local files that it was made from. */
  readonly files: readonly string[];
  readonly run: Runner;
  /** Differs between the copies of this package that a bundler may put into one process. */
  readonly compiler: object;
}

type Runner = <S extends Sink>(
  start: TreeNode,
  params: ReadonlyMap<string, Value>,
  host: ReadingHost,
  createSink: (settings: OutputSettings) => S,
) => MaybePromise<S>;

type ModuleLoader = (href: string, baseUrl: string) => MaybePromise<Tree>;

function declaredParameters(modules: readonly Tree[]): Map<string, DeclaredParameter> {
  const parameters = new Map<string, DeclaredParameter>();
  for (const module of modules) {
    for (const element of topLevelParameters(module)) {
      const [prefix, local] = splitQName(module.attributeValue(element, "name")?.trim() ?? "");
      const uri = prefix === "" ? "" : (module.scope(element).lookup(prefix) ?? "");
      const name = local.startsWith("Q{") ? local.slice(1) : expandedName(uri, local);
      const select = module.attributeValue(element, "select");
      const text = module.stringValue(element);
      if (!parameters.has(name)) parameters.set(name, { name, ...(select ? { select } : text === "" ? {} : { text }) });
    }
  }
  return parameters;
}

// The runners are made by functions of their own, so that their closures cannot hold on to the session that compiled them.

function xslt1Runner(stylesheet: Stylesheet): Runner {
  return (start, params, host, createSink) =>
    execute(stylesheet, start, params, host, () => createSink(stylesheet.output));
}

function saxonRunner(
  { transformWithSaxon }: typeof import("../../saxon/compile.js"),
  stylesheet: SaxonStylesheet,
): Runner {
  return (start, params, host, createSink) => transformWithSaxon(stylesheet, start, params, host, createSink);
}

async function compileFor(
  engine: Engine,
  main: Tree,
  loadModule: ModuleLoader,
  session: Session,
): Promise<Pick<Executable, "modules" | "run">> {
  if (engine === "saxon") {
    const saxon = await session.deadline.pauseFor(import("../../saxon/compile.js"));
    const stylesheet = await saxon.compileWithSaxon(main, loadModule, session);
    return { modules: stylesheet.modules, run: saxonRunner(saxon, stylesheet) };
  }
  const stylesheet = await loadStylesheet(main, { loadModule, library: standardLibrary });
  await loadEncoding(stylesheet.output);
  return { modules: stylesheet.modules, run: xslt1Runner(stylesheet) };
}

export async function compileExecutable(
  main: Tree,
  wanted: Engine | "auto",
  session: Session,
  inputs: Input[],
  known: readonly Tree[] = [main],
): Promise<Executable> {
  const loaded = new Map<string, MaybePromise<Tree>>(known.map((tree) => [tree.source.url, tree]));
  const loadModule: ModuleLoader = (href, baseUrl) => {
    const location = locateReference(href, baseUrl, session.policy);
    const module = loaded.get(location.url) ?? readAndParse(location, "code", session, inputs);
    loaded.set(location.url, module);
    return module;
  };
  const engine = wanted === "auto" ? chooseEngine(main) : wanted;
  const compiled = await compileFor(engine, main, loadModule, session);
  const modules = [...new Set([main, ...compiled.modules])];
  return {
    engine,
    main,
    modules,
    scripts: findScriptBlocks(modules),
    parameters: declaredParameters(modules),
    files: inputs.flatMap(({ from, location }) =>
      from === "file" && location.path !== undefined ? [location.path] : [],
    ),
    run: compiled.run,
    compiler: compileFor,
  };
}

const adopted = new WeakMap<Executable, Executable>();

/** One copy's generated code does not know another's values, so a foreign executable is compiled again from its trees. */
export function adopt(executable: Executable, session: Session): MaybePromise<Executable> {
  if (executable.compiler === compileFor) return executable;
  return (
    adopted.get(executable) ??
    compileExecutable(executable.main, executable.engine, session, [], executable.modules).then((own) => {
      adopted.set(executable, own);
      return own;
    })
  );
}
