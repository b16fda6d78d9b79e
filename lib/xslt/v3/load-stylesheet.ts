// XSLT 2.0 and 3.0 on the compiler of 1.0. read/ reads the declarations into the same model, instructions/ and
// functions/ have what is new, and runtime/xslt/v3 is what their code calls. Nothing here is loaded for XSLT 1.0.

import { XmlTransformError } from "../../base/errors.js";
import { Pending } from "../../base/pending.js";
import { underWatchdog } from "../../base/watchdog.js";
import type { Environment, FunctionLibrary } from "../../runtime/xpath/library.js";
import { NO_TREE } from "../../runtime/xpath/node-set.js";
import { withStandardCode } from "../../runtime/xpath/v3/values/errors.js";
import type { Sequence } from "../../runtime/xpath/v3/values/items.js";
import { newExecution } from "../../runtime/xslt/execution.js";
import { Run3 } from "../../runtime/xslt/v3/run.js";
import { loadModuleGraph } from "../../stylesheet/module-graph.js";
import { ATTRIBUTE, nameKey, type Tree } from "../../xml/tree.js";
import type { Term } from "../../xpath/v3/terms/term.js";
import { closedHost } from "../closed-host.js";
import { type LoadOptions, sortRules } from "../load-stylesheet.js";
import { emptyStylesheet, type Template } from "../model.js";
import { checkAttributeSets } from "../read/cycles.js";
import { LiteralNames } from "../read/literal-names.js";
import { programSettingsOf } from "./entry.js";
import { resolveFunction } from "./functions/resolve.js";
import { readBody } from "./instructions/bodies.js";
import { expressionUnit } from "./instructions/evaluate.js";
import type { Stylesheet3 } from "./model.js";
import { nestedTransform } from "./nested-transform.js";
import { DeclarationReader } from "./read/declarations.js";
import type { Element } from "./read/element.js";
import { moduleView } from "./read/modules.js";
import { checkPackage } from "./read/packages.js";
import { type Compilation, HIDDEN, Scope } from "./read/scope.js";
import { DEFAULT_SYMBOLS, readSettings } from "./read/settings.js";
import { StaticDocuments } from "./read/static-documents.js";
import { ALL_MODES } from "./read/templates.js";
import { generationOf3 } from "./rules.js";

export interface LoadOptions3 extends LoadOptions {
  /** For static expressions. */
  readonly environment: Environment;
  readonly staticParams?: ReadonlyMap<string, Sequence>;
}

function rethrow(error: unknown): never {
  throw error;
}

function hasTunnels({ keys }: Tree): boolean {
  return ["tunnel", "_tunnel"].some((name) => keys.includes(nameKey(ATTRIBUTE, name)));
}

/** The outermost scope of a stylesheet that has no declarations yet. */
export function newScope(
  modules: readonly Tree[],
  library: FunctionLibrary,
  isStatic: boolean,
  onError: (error: unknown) => void = rethrow,
  staticDocuments: StaticDocuments = new StaticDocuments(undefined),
  hidden: readonly string[] = [],
): Scope {
  const stylesheet: Stylesheet3 = {
    ...emptyStylesheet(modules, library),
    modeSettings: new Map(),
    symbols: new Map([["", DEFAULT_SYMBOLS]]),
    accumulators: new Map(),
    accumulatorsByMode: new Map(),
    outputs: new Map([["", {}]]),
    characterMaps: new Map(),
    staticDocuments,
    isVersion1: false,
    defaultMode: "",
    contextItem: undefined,
    needsWatchdog: false,
  };
  const compilation: Compilation = {
    stylesheet,
    names: new LiteralNames(),
    functions: new Map(),
    hidden: modules.some(hasTunnels) ? [HIDDEN.tunnel, ...hidden] : hidden,
    wanted: new Set(),
    appliedModes: new Set(),
    isStatic,
    lacks: [],
    effects: 0,
    readBody: (parent, scope, items = parent.content()) => readBody(parent, scope, items, onError),
    resolveFunction,
    transform: (options, from, caller) =>
      nestedTransform(options, from, caller, async (main, host, staticParams) => {
        const loading = { loadModule: host.loadDocument, library, environment: host, staticParams };
        return (await loadStylesheet3(main, loading)).stylesheet;
      }),
  };
  return new Scope(compilation, undefined);
}

function evaluateStatically({ stylesheet }: Scope, environment: Environment, value: Term, at: Element): Sequence {
  const host = {
    ...closedHost(environment, "while the stylesheet is being compiled"),
    loadDocument: (href: string, baseUrl: string): Tree => stylesheet.staticDocuments.load(href, baseUrl),
  };
  const settings = programSettingsOf(stylesheet);
  const execution = {
    ...newExecution(settings, host, { tree: NO_TREE, node: 0 }),
    settings,
    host,
    hasContext: false,
  };
  const evaluate = expressionUnit(generationOf3(stylesheet), at, "static expression", value).linkDirect();
  return underWatchdog(environment.deadline, () => evaluate(new Run3(execution, [], rethrow), 0) as Sequence);
}

function rankRules({ modes, templates }: Stylesheet3, modesByTemplate: ReadonlyMap<Template, readonly string[]>): void {
  for (const mode of ["", ...[...modesByTemplate.values()].flat()])
    if (mode !== ALL_MODES && !modes.has(mode)) modes.set(mode, []);
  for (const template of templates.toReversed()) {
    const own = modesByTemplate.get(template) ?? [];
    for (const mode of own.includes(ALL_MODES) ? modes.keys() : own) {
      for (const pattern of template.match ?? []) modes.get(mode)?.push({ template, pattern });
    }
  }
  for (const rules of modes.values()) sortRules(rules);
}

export interface Loaded {
  readonly stylesheet: Stylesheet3;
  /** The errors for what only saxon-js could run. */
  readonly lacks: readonly XmlTransformError[];
}

async function readStylesheet(
  main: Tree,
  options: LoadOptions3,
  documents: StaticDocuments,
  hidden: readonly string[],
): Promise<Compilation> {
  const { loadModule, library, onError, environment, staticParams = new Map<string, Sequence>() } = options;
  const report = (thrown: unknown): void => {
    const error = withStandardCode(thrown);
    if (onError === undefined || !(error instanceof XmlTransformError)) throw error;
    onError(error);
  };
  const guarded = <Result>(read: () => Result): Result | undefined => {
    try {
      return read();
    } catch (error) {
      report(error);
      return undefined;
    }
  };
  const staticScope = newScope([], library, true, rethrow, documents);
  const roots: Element[] = [];
  const view = moduleView(
    {
      scope: staticScope,
      parameters: staticParams,
      evaluate: (value, at) => evaluateStatically(staticScope, environment, value, at),
    },
    (root) => roots.push(root),
  );
  const { modules, declarations } = await loadModuleGraph(main, loadModule, view, report);

  const scope = newScope(modules, library, false, report, documents, hidden);
  const { stylesheet, compilation } = scope;
  stylesheet.isVersion1 = roots[0]?.isBackwardsCompatible ?? false;
  stylesheet.defaultMode = roots[0]?.settings.defaultMode ?? "";
  stylesheet.modes.set(stylesheet.defaultMode, []);
  const reader = new DeclarationReader(scope);
  const secondPasses = declarations.toReversed().map((declaration) => guarded(() => reader.declare(declaration)));
  guarded(() => readSettings(declarations, scope));
  for (const secondPass of secondPasses.reverse()) if (secondPass !== undefined) guarded(secondPass);
  checkAttributeSets(stylesheet, report);
  rankRules(stylesheet, reader.modes);
  guarded(() =>
    checkPackage(
      roots,
      declarations.map(({ element }) => element),
      compilation,
    ),
  );
  for (const [name, routine] of compilation.functions) stylesheet.functions.set(name, routine);
  return compilation;
}

/**
 * Loads and checks a stylesheet with all its modules. It starts over when a static expression has to wait for a document,
 * and when a template asks for its caller's group or match, which is too rare to have every call pass them on.
 */
export async function loadStylesheet3(main: Tree, options: LoadOptions3): Promise<Loaded> {
  const documents = new StaticDocuments(options.loadModule);
  const hidden: string[] = [];
  for (;;) {
    const errors: XmlTransformError[] = [];
    const onError = options.onError && ((error: XmlTransformError): void => void errors.push(error));
    try {
      const { stylesheet, lacks, wanted } = await readStylesheet(main, { ...options, onError }, documents, hidden);
      hidden.push(...wanted);
      if (wanted.size > 0) continue;
      documents.close();
      for (const error of errors) options.onError?.(error);
      return { stylesheet, lacks };
    } catch (thrown) {
      if (!(thrown instanceof Pending)) throw thrown;
      await thrown.promise;
    }
  }
}
