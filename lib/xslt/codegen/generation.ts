import type { TreeNode } from "../../xml/tree.js";
import type { Stylesheet } from "../model.js";
import type { Passes } from "./compiler.js";
import type { Factory } from "./link.js";
import type { Probes } from "./probes.js";
import type { Unit } from "./unit.js";

const generations = new WeakMap<Stylesheet, Generation>();

/** The generating of one stylesheet's code: the units that it has so far, and the numbers that they know things by. */
export class Generation {
  readonly branchShapes: Map<string, Factory> = new Map();
  /** Set before any code is written, in a stylesheet that is compiled for traced calls. */
  probes: Probes | undefined = undefined;
  private readonly units: Map<object | string, Unit> = new Map();
  private readonly numbers: Map<object | string, number> = new Map();

  private constructor(
    readonly stylesheet: Stylesheet,
    readonly passes: Passes,
  ) {
    for (const binding of stylesheet.globals.values()) this.numberOf(binding);
  }

  /** A stylesheet has one, since its units keep their code. */
  static of(stylesheet: Stylesheet, passesFor: () => Passes): Generation {
    const generation = generations.get(stylesheet) ?? new Generation(stylesheet, passesFor());
    generations.set(stylesheet, generation);
    return generation;
  }

  unit(owner: object | string, make: () => Unit): Unit {
    let unit = this.units.get(owner);
    if (unit === undefined) {
      unit = make();
      this.units.set(owner, unit);
    }
    return unit;
  }

  /** Generated code knows globals and parameter names only by number. The globals are numbered first. */
  numberOf(thing: object | string): number {
    if (!this.numbers.has(thing)) this.numbers.set(thing, this.numbers.size);
    return this.numbers.get(thing) as number;
  }

  /** The place of what belongs to the stylesheet as a whole. */
  get top(): TreeNode {
    const [tree] = this.stylesheet.modules;
    return { tree, node: tree.documentElement() };
  }
}
