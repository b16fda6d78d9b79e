// XSLT, in three phases: read/ checks a stylesheet into model.ts, codegen/ writes JavaScript from that, and lib/runtime
// is what that code calls. This file runs the first phase.

import { XmlTransformError } from "../base/errors.js";
import type { MaybePromise } from "../base/pending.js";
import { andThen } from "../base/pending.js";
import type { FunctionLibrary } from "../runtime/xpath/library.js";
import { loadModuleGraph, type ModuleLoader } from "../stylesheet/module-graph.js";
import type { Tree } from "../xml/tree.js";
import { resolveFunction } from "./codegen/functions/function-table.js";
import { emptyStylesheet, type Rule, type Stylesheet } from "./model.js";
import { checkForCycles } from "./read/cycles.js";
import { readDeclarations } from "./read/declarations.js";
import { Flaws } from "./read/flaws.js";
import { checkedView } from "./read/modules.js";
import { Scope } from "./read/scope.js";

export interface LoadOptions {
  loadModule: ModuleLoader;
  library: FunctionLibrary;
  /** Receives each error, after which reading goes on. The stylesheet is then for looking at, not for running. */
  onError?: (error: XmlTransformError) => void;
}

/** Loads and checks a stylesheet with all its modules. Code is generated later, for each template as it first runs. */
export function loadStylesheet(main: Tree, { loadModule, library, onError }: LoadOptions): MaybePromise<Stylesheet> {
  const report = (error: unknown): void => {
    if (onError === undefined || !(error instanceof XmlTransformError)) throw error;
    onError(error);
  };
  const flaws = new Flaws();
  return andThen(loadModuleGraph(main, loadModule, checkedView(flaws), report), ({ modules, declarations }) => {
    const stylesheet = emptyStylesheet(modules, library, flaws);
    readDeclarations(declarations, new Scope(stylesheet, resolveFunction), report);
    checkForCycles(stylesheet, report);
    rankRules(stylesheet);
    return stylesheet;
  });
}

/** Of two rules that tie, the later wins, as the standard allows and asp:Xml did. */
function rankRules({ templates, modes }: Stylesheet): void {
  for (const template of templates.toReversed()) {
    if (template.match === undefined) continue;
    const rules = modes.get(template.mode) ?? [];
    for (const pattern of template.match) rules.push({ template, pattern });
    modes.set(template.mode, rules);
  }
  for (const rules of modes.values()) sortRules(rules);
}

/** Puts the strongest first (XSLT 1.0, section 5.5). Rules that tie keep their order. */
export function sortRules(rules: Rule[]): void {
  const priority = ({ template, pattern }: Rule): number => template.priority ?? pattern.defaultPriority;
  rules.sort((a, b) => b.template.precedence - a.template.precedence || priority(b) - priority(a));
}
