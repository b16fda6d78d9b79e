import { extendReason } from "../../base/errors.js";
import type { MaybePromise } from "../../base/pending.js";
import { toValues } from "../../nodes/values.js";
import { NodeSet } from "../../runtime/xpath/node-set.js";
import { toText, type Value } from "../../runtime/xpath/values.js";
import { findScriptBlocks, type ScriptBlock } from "../../scripts/script-blocks.js";
import { locateReference } from "../../sources/locations.js";
import { readAndParse } from "../../sources/parse.js";
import type { Input, Session } from "../../sources/session.js";
import type { ModuleLoader } from "../../stylesheet/module-graph.js";
import { expandedName, splitQName } from "../../xml/names.js";
import type { Tree } from "../../xml/tree.js";
import type { DeclaredParameter, ParamValue } from "../types.js";
import { declaresV3, topLevelParameters } from "./choose-engine.js";
import { asXslt1, type Compiled, compileFor, type EngineChoice, isStylesheetFault, type Runner } from "./engines.js";

/** A stylesheet that is ready to run. */
export interface Executable extends Compiled {
  readonly main: Tree;
  readonly variant: Variant;
  readonly scripts: readonly ScriptBlock[];
  readonly parameters: ReadonlyMap<string, DeclaredParameter>;
  /** The local files that it was made from. */
  readonly files: readonly string[];
  /** Differs between the copies of this package that a bundler may put into one process. */
  readonly compiler: object;
}

/** All that decides what a stylesheet's files are compiled to. */
export interface Variant {
  readonly engine: EngineChoice;
  readonly staticParams?: Readonly<Record<string, ParamValue>>;
}

export function variantKey({ engine, staticParams }: Variant): string {
  if (!staticParams) return engine;
  const describe = (value: Value): unknown =>
    value instanceof NodeSet
      ? value.items().map(({ tree, node }) => [tree.serial, node])
      : `${typeof value} ${toText(value)}`;
  return (
    engine +
    JSON.stringify([...toValues(staticParams, "static parameter")].map(([name, value]) => [name, describe(value)]))
  );
}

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

const XSLT_1_ADVICE =
  ' This stylesheet declares a later version, but uses only XSLT 1.0. If it was written for that, set engine: "xslt1".';

export async function runsAsXslt1(main: Tree, loadModule: ModuleLoader): Promise<boolean> {
  return (await asXslt1(main, loadModule).catch(() => undefined)) !== undefined;
}

/** Many stylesheets declare 2.0 or 3.0 and only ever ran in browsers, under the laxer rules of 1.0. */
export async function withVersionAdvice(error: unknown, main: Tree, loadModule: ModuleLoader): Promise<unknown> {
  if (!isStylesheetFault(error) || !declaresV3(main)) return error;
  return (await runsAsXslt1(main, loadModule)) ? extendReason(error, XSLT_1_ADVICE) : error;
}

/** Finds each include among the modules that were loaded when the stylesheet was compiled. */
function loaderOf(modules: readonly Tree[]): ModuleLoader {
  return (href, baseUrl) =>
    modules.find(({ source }) => source.url === new URL(href, baseUrl).href) ?? Promise.reject(new Error(href));
}

function advising({ run, modules }: Compiled): Runner {
  const fail = async (error: unknown): Promise<never> => {
    throw await withVersionAdvice(error, modules[0], loaderOf(modules));
  };
  return (...args) => {
    try {
      const result = run(...args);
      return result instanceof Promise ? result.catch(fail) : result;
    } catch (error) {
      return fail(error);
    }
  };
}

export async function compileExecutable(
  main: Tree,
  variant: Variant,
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
  const staticParams = toValues(variant.staticParams, "static parameter");
  const isChosen = variant.engine === "auto";
  const compiled = await compileFor(variant.engine, main, { loadModule, session, staticParams }).catch(
    async (error: unknown) => {
      throw isChosen ? await withVersionAdvice(error, main, loadModule) : error;
    },
  );
  const modules = [...new Set([main, ...compiled.modules])];
  return {
    ...compiled,
    run: isChosen && compiled.engine !== "xslt1" ? advising(compiled) : compiled.run,
    main,
    variant,
    modules,
    scripts: findScriptBlocks(modules),
    parameters: declaredParameters(modules),
    files: inputs.flatMap(({ from, location }) =>
      from === "file" && location.path !== undefined ? [location.path] : [],
    ),
    compiler: compileFor,
  };
}

/** Static parameters can make any number of one stylesheet. */
export const MOST_VARIANTS = 16;

const adopted = new WeakMap<Executable, Map<string, Executable>>();

/**
 * Compiles a stylesheet again from its trees: for another variant, or because another copy of this package made it,
 * whose generated code does not know our values.
 */
export function adopt(executable: Executable, variant: Variant, session: Session): MaybePromise<Executable> {
  const key = variantKey(variant);
  if (executable.compiler === compileFor && key === variantKey({ ...executable.variant, engine: executable.engine }))
    return executable;
  const variants = adopted.get(executable) ?? new Map<string, Executable>();
  adopted.set(executable, variants);
  return (
    variants.get(key) ??
    compileExecutable(executable.main, variant, session, [], executable.modules).then((own) => {
      if (variants.size >= MOST_VARIANTS) variants.clear();
      variants.set(key, own);
      return own;
    })
  );
}
