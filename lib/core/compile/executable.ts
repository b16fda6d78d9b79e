import { nodeParts } from "#node-parts";
import { extendReason } from "../../base/errors.js";
import type { MaybePromise } from "../../base/pending.js";
import { toValues } from "../../nodes/values.js";
import { REGEXP_NAMESPACE } from "../../runtime/namespaces.js";
import { declaresCms } from "../../scripts/cms/namespaces.js";
import { findScriptBlocks, type ScriptBlock } from "../../scripts/script-blocks.js";
import { locateReference } from "../../sources/locations.js";
import { readAndParse } from "../../sources/parse.js";
import type { Input, Session } from "../../sources/session.js";
import type { ModuleLoader } from "../../stylesheet/module-graph.js";
import { expandedName, splitQName } from "../../xml/names.js";
import type { Tree } from "../../xml/tree.js";
import type { Executable, Runner, Variant } from "../stages/executable.js";
import { MOST_VARIANTS, variantKey } from "../stages/executable.js";
import { isStylesheetFault } from "../stages/runners.js";
import type { DeclaredParameter } from "../types.js";
import { declaresNamespace, declaresV3, topLevelParameters } from "./choose-engine.js";
import { doctypeOf } from "./doctype.js";
import { asXslt1, type Compiled, compileFor } from "./engines.js";

/** A stylesheet that was compiled in this process, and so has its trees. */
export interface CompiledExecutable extends Executable, Compiled {
  readonly main: Tree;
  readonly variant: Variant;
  readonly scripts: readonly ScriptBlock[];
  /** The local files that it was made from. */
  readonly files: readonly string[];
  /** Differs between the copies of this package that a bundler may put into one process. */
  readonly compiler: object;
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
): Promise<CompiledExecutable> {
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
  if (variant.isTraced) {
    const { TraceProbes } = await session.deadline.pauseFor(import("../../trace/probes.js"));
    for (const generation of [compiled.code?.generation, compiled.fallback])
      if (generation) generation.probes = new TraceProbes(generation);
  }
  const modules = [...new Set([main, ...compiled.modules])];
  const scripts = findScriptBlocks(modules);
  const prepareScripts = nodeParts?.prepareScripts;
  return {
    ...compiled,
    run: isChosen && compiled.engine !== "xslt1" ? advising(compiled) : compiled.run,
    main,
    variant,
    modules,
    source: main.source,
    program: compiled.code?.program,
    scripts,
    prepareScripts: prepareScripts && ((setting) => prepareScripts(scripts, setting)),
    prepareCms: declaresCms(modules) ? nodeParts?.prepareCms : undefined,
    mayUseRegexps: modules.some((module) => declaresNamespace(module, REGEXP_NAMESPACE)),
    doctype: () => doctypeOf(modules),
    moduleAt: (url) => modules.find(({ source }) => source.url === url),
    parameters: declaredParameters(modules),
    files: inputs.flatMap(({ from, location }) =>
      from === "file" && location.path !== undefined ? [location.path] : [],
    ),
    compiler: compileFor,
  };
}

const adopted = new WeakMap<CompiledExecutable, Map<string, CompiledExecutable>>();

/**
 * Compiles a stylesheet again from its trees: for another variant, or because another copy of this package made it,
 * whose generated code does not know our values.
 */
export function adopt(
  executable: CompiledExecutable,
  variant: Variant,
  session: Session,
): MaybePromise<CompiledExecutable> {
  const key = variantKey(variant);
  if (executable.compiler === compileFor && key === variantKey({ ...executable.variant, engine: executable.engine }))
    return executable;
  const variants = adopted.get(executable) ?? new Map<string, CompiledExecutable>();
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
