// The three engines behind one interface, and what `engine: "auto"` does.

import { nodeParts } from "#node-parts";
import { XmlTransformError } from "../../base/errors.js";
import { loadEncoding } from "../../output/output-encoding.js";
import { standardLibrary } from "../../runtime/library/standard-library.js";
import { NO_TREE } from "../../runtime/xpath/node-set.js";
import type { Value } from "../../runtime/xpath/values.js";
import type { Program } from "../../runtime/xslt/program.js";
import { undeclaredParameters } from "../../runtime/xslt/program.js";
import type { SaxonStylesheet } from "../../saxon/transform.js";
import type { Session } from "../../sources/session.js";
import type { ModuleLoader } from "../../stylesheet/module-graph.js";
import type { Tree } from "../../xml/tree.js";
import { adviceFor } from "../../xslt/advice.js";
import { generationOf } from "../../xslt/codegen/declarations.js";
import { programOf } from "../../xslt/codegen/entry.js";
import type { Generation } from "../../xslt/codegen/generation.js";
import { loadStylesheet } from "../../xslt/load-stylesheet.js";
import type { Stylesheet } from "../../xslt/model.js";
import type { Stylesheet3 } from "../../xslt/v3/model.js";
import { DEFAULT_LOCALE } from "../run/host.js";
import type { EngineChoice, Runner } from "../stages/executable.js";
import { failingWith, forwardingParameters, isStylesheetFault, orElse } from "../stages/runners.js";
import type { Engine } from "../types.js";
import { declaresV3, mayHaveEffects } from "./choose-engine.js";

export interface CompileRequest {
  readonly loadModule: ModuleLoader;
  readonly session: Session;
  readonly staticParams?: ReadonlyMap<string, Value>;
  /** Receives each error, where the engine can go on after one. The result is then not for running. */
  readonly onError?: (error: XmlTransformError) => void;
}

/** What an engine makes of a stylesheet. It holds nothing of the call that compiled it. */
export interface Compiled {
  readonly engine: Engine;
  readonly modules: readonly Tree[];
  readonly run: Runner;
  /** What is an error only under `strict`. */
  readonly flaws: readonly XmlTransformError[];
  /** It runs regular expressions of XPath 3.1. */
  readonly needsWatchdog?: boolean;
  /** Why "auto" did not choose the usual engine. */
  readonly note?: string;
  /** It runs as XSLT 1.0 if it fails as what it declares. */
  readonly fallsBack?: boolean;
  /** What then runs. */
  readonly fallback?: Generation;
  /** On our own engines. */
  readonly code?: { readonly program: Program; readonly generation: Generation };
}

// These are functions of their own, so that their closures cannot hold on to the session that compiled the stylesheet.

function onOwnEngine(engine: Engine, program: Program, generation: Generation): Compiled {
  const { stylesheet } = generation;
  const { modules, flaws } = stylesheet;
  const run: Runner = (start, params, host, createSink, invocation) => {
    if (host.warn !== undefined) {
      const undeclared = undeclaredParameters(program, modules[0].source.name, params.keys());
      for (const text of [...undeclared, ...adviceFor(stylesheet, start?.tree ?? NO_TREE)]) host.warn(text);
    }
    return program.execute(program, start, params, host, createSink, invocation);
  };
  return { engine, modules, run, flaws: flaws.found, code: { program, generation } };
}

function onXslt1(stylesheet: Stylesheet): Compiled {
  const generation = generationOf(stylesheet);
  return onOwnEngine("xslt1", programOf(generation), generation);
}

function asInBrowsers(stylesheet: Stylesheet): Compiled {
  const compiled = onXslt1(stylesheet);
  return { ...compiled, run: forwardingParameters(compiled.run) };
}

function onXslt3(xslt3: typeof import("../../xslt/v3/index.js"), stylesheet: Stylesheet3): Compiled {
  const compiled = onOwnEngine("xslt3", xslt3.programOf3(stylesheet), xslt3.generationOf3(stylesheet));
  return { ...compiled, flaws: [], needsWatchdog: stylesheet.needsWatchdog };
}

function onSaxon(
  { transformWithSaxon }: typeof import("../../saxon/compile.js"),
  stylesheet: SaxonStylesheet,
): Compiled {
  return {
    engine: "saxon",
    modules: stylesheet.modules,
    run: (...args) => transformWithSaxon(stylesheet, ...args),
    flaws: [],
  };
}

async function loadXslt1(
  main: Tree,
  { loadModule, onError }: Pick<CompileRequest, "loadModule" | "onError">,
): Promise<Stylesheet> {
  const stylesheet = await loadStylesheet(main, { loadModule, library: standardLibrary, onError });
  await loadEncoding(stylesheet.output);
  return stylesheet;
}

async function compileForSaxon(main: Tree, { loadModule, session, staticParams }: CompileRequest): Promise<Compiled> {
  if (nodeParts === undefined)
    throw new XmlTransformError("stylesheet", "This stylesheet needs saxon-js, which runs only on Node.", {
      file: main.source.name,
    });
  const saxon = await session.deadline.pauseFor(nodeParts.importSaxon());
  return onSaxon(saxon, await saxon.compileWithSaxon(main, loadModule, session, staticParams));
}

/** With `mayFallBack`, what we lack goes to saxon-js. */
async function compileForXslt3(main: Tree, request: CompileRequest, mayFallBack: boolean): Promise<Compiled> {
  const { loadModule, session, staticParams } = request;
  const { limits, deadline } = session;
  const xslt3 = await deadline.pauseFor(import("../../xslt/v3/index.js"));
  const errors: XmlTransformError[] = [];
  const environment = { limits, deadline, locale: DEFAULT_LOCALE };
  const onError = (error: XmlTransformError): void => void errors.push(error);
  const { stylesheet, lacks } = await xslt3.loadStylesheet3(main, {
    loadModule,
    library: standardLibrary,
    onError,
    environment,
    staticParams: new Map([...(staticParams ?? [])].map(([name, value]) => [name, xslt3.fromParameter(value)])),
  });
  const lacking = mayFallBack ? (errors.find(xslt3.isUnsupported) ?? lacks[0]) : undefined;
  if (lacking !== undefined)
    return {
      ...(await compileForSaxon(main, request)),
      note: `${lacking.message} So this stylesheet runs on saxon-js, which is much slower.`,
    };
  for (const error of errors) {
    if (request.onError === undefined) throw error;
    request.onError(error);
  }
  await loadEncoding({ encoding: stylesheet.outputs.get("")?.encoding });
  return onXslt3(xslt3, stylesheet);
}

async function tryXslt1(main: Tree, loadModule: ModuleLoader): Promise<Stylesheet | undefined> {
  try {
    return await loadXslt1(main, { loadModule });
  } catch (error) {
    if (error instanceof XmlTransformError && error.code === "stylesheet") return undefined;
    throw error;
  }
}

/** The stylesheet as XSLT 1.0, if it has nothing that needs a later version. */
export async function asXslt1(main: Tree, loadModule: ModuleLoader): Promise<Compiled | undefined> {
  const stylesheet = await tryXslt1(main, loadModule);
  return stylesheet === undefined || stylesheet.flaws.needsV3 ? undefined : onXslt1(stylesheet);
}

/**
 * Browsers ran every stylesheet as 1.0, whatever it declared, and many declare more than they use. One that has a
 * little more, such as a later function in a branch that never runs, gets its own version first, and 1.0 if that fails.
 */
async function compileAsBrowsers(main: Tree, request: CompileRequest): Promise<Compiled> {
  const stylesheet = await tryXslt1(main, request.loadModule);
  if (stylesheet === undefined) return compileForXslt3(main, request, true);
  const earlier = asInBrowsers(stylesheet);
  if (!stylesheet.flaws.needsV3) return earlier;
  try {
    const later = await compileForXslt3(main, request, true);
    return later.modules.some(mayHaveEffects)
      ? later
      : { ...later, fallsBack: true, fallback: earlier.code?.generation, run: orElse(later.run, earlier.run) };
  } catch (error) {
    if (!isStylesheetFault(error)) throw error;
    return { ...earlier, run: failingWith(error, earlier.run) };
  }
}

export async function compileFor(choice: EngineChoice, main: Tree, request: CompileRequest): Promise<Compiled> {
  if (choice === "saxon") return compileForSaxon(main, request);
  if (choice === "xslt3") return compileForXslt3(main, request, false);
  if (choice === "xslt1" || !declaresV3(main))
    return (choice === "browser" ? asInBrowsers : onXslt1)(await loadXslt1(main, request));
  return choice === "browser" ? compileAsBrowsers(main, request) : compileForXslt3(main, request, true);
}
