// Writes what a traced stylesheet's code has beyond the usual: calls of `run.trace`, which is a `Calls`.
import { Fragment } from "../output/fragment.js";
import { TreeBuilder } from "../output/tree-builder.js";
import { XSLT_NAMESPACE } from "../runtime/namespaces.js";
import type { TreeNode } from "../xml/tree.js";
import type { FunctionState, StyleCompiler, Target } from "../xslt/codegen/compiler.js";
import type { Generation } from "../xslt/codegen/generation.js";
import type { Probes } from "../xslt/codegen/probes.js";
import type { Routine } from "../xslt/model.js";
import { startAttempt, TracedBuilder, TracedFragment } from "./builders.js";
import type { Site } from "./moments.js";
import type { Outline } from "./recorder.js";

const SUBSTITUTES: ReadonlyMap<object, object> = new Map<object, object>([
  [Fragment, TracedFragment],
  [TreeBuilder, TracedBuilder],
]);

function siteOf(at: TreeNode, template: string): Site {
  const { uri, local } = at.tree.name(at.node);
  return { at: { tree: at.tree, node: at.node }, template, copiesContext: uri === XSLT_NAMESPACE && local === "copy" };
}

export class TraceProbes implements Probes {
  private readonly outline: Outline;
  private readonly builtIn: Site;
  /** By the element that declares each. */
  private readonly numbers: Map<TreeNode, number>;
  private readonly sites: WeakMap<TreeNode, Site> = new WeakMap();
  /** What each aimed target was before. */
  private readonly plain: WeakMap<Target, Target> = new WeakMap();

  constructor({ stylesheet, top }: Generation) {
    const routines: Routine[] = [...stylesheet.templates, ...stylesheet.functions.values()];
    this.builtIn = { at: top, template: "built-in rule", copiesContext: true };
    this.outline = { routines, top: { ...this.builtIn, copiesContext: false } };
    this.numbers = new Map(routines.map(({ at }, number) => [at, number]));
  }

  substitute(value: object): object {
    return SUBSTITUTES.get(value) ?? value;
  }

  call(call: string): string {
    return `run.trace.back(run.trace.depth, ${call})`;
  }

  start({ code }: FunctionState): void {
    code.line(`run.trace = ${code.apply(startAttempt, code.use(this.outline), "run.start")};`);
  }

  enclose(state: FunctionState, hasFocus: boolean, writeBody: () => void): void {
    const { code, place, label } = state;
    const number = this.numbers.get(place) ?? -1;
    const site = code.use(this.siteAt(place, label));
    const depth = code.constant(`run.trace.enter(${site}, ${number}, ${hasFocus ? "tree, node" : "null, 0"})`, "depth");
    code.block("try", writeBody);
    // A template that ends with a call may have returned it, and then is not over.
    if (number === -1) code.block("finally", () => code.line(`run.trace.back(${depth});`));
    else code.block("catch (error)", () => code.line(`throw run.trace.back(${depth}, error);`));
  }

  count({ code }: FunctionState): void {
    code.line("run.trace.count();");
  }

  builtInRule({ code }: StyleCompiler): void {
    code.line(`run.trace.enter(${code.use(this.builtIn)}, -1, tree, node);`);
  }

  mark(compiler: StyleCompiler, at: TreeNode): void {
    // While rules are being tried, the instruction that applies them is still the one that runs.
    if (compiler.state.label !== "") compiler.code.line(`run.trace.at(${this.placeCode(compiler, at)});`);
  }

  aimed(compiler: StyleCompiler, at: TreeNode, given: Target): Target {
    if (given.as === "string") return given;
    const target = this.plain.get(given) ?? given;
    const aimed: Target = { as: "sink", code: `run.trace.to(${target.code}, ${this.placeCode(compiler, at)})` };
    this.plain.set(aimed, target);
    return aimed;
  }

  private placeCode({ code, state, focus }: StyleCompiler, at: TreeNode): string {
    return `${code.use(this.siteAt(at, state.label))}, ${focus.tree}, ${focus.node}`;
  }

  private siteAt(at: TreeNode, template: string): Site {
    const site = this.sites.get(at) ?? siteOf(at, template);
    this.sites.set(at, site);
    return site;
  }
}
