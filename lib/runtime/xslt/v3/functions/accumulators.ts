// Section 18.2 of XSLT 3.0. A tree is walked as far as a value is asked for, and all the values are kept.

import { excerpt } from "../../../../base/errors.js";
import type { NamespaceScope } from "../../../../xml/names.js";
import type { Tree } from "../../../../xml/tree.js";
import { ATTRIBUTE, NAMESPACE } from "../../../../xml/tree.js";
import { fail } from "../../../xpath/v3/values/errors.js";
import type { Call, Sequence } from "../../../xpath/v3/values/items.js";
import type { Linkable } from "../../program.js";
import { nameFromText } from "../names.js";
import { originalOf } from "../originals.js";
import type { Run3 } from "../run.js";

export type Phase = "start" | "end";

/** One accumulator's way through one tree. */
class Walk {
  readonly values: Record<Phase, Sequence[]> = { start: [], end: [] };
  private value: Sequence | undefined = undefined;
  private readonly open: number[] = [];
  private next: number;
  private isBusy: boolean = false;

  constructor(
    private readonly tree: Tree,
    private readonly step: (node: number, phase?: Phase, value?: Sequence) => unknown,
  ) {
    this.next = tree.top;
  }

  *valueAt(node: number, phase: Phase): Call {
    const { tree, open, values } = this;
    if (values[phase][node] !== undefined) return values[phase][node];
    if (this.isBusy) fail("XTDE3400", "An accumulator's value depends on itself.");
    this.isBusy = true;
    try {
      this.value ??= (yield this.step(tree.top)) as Sequence;
      while (values[phase][node] === undefined) {
        const isEnd = open.length > 0 && tree.ends[open[open.length - 1]] <= this.next;
        const current = isEnd ? open[open.length - 1] : this.next;
        this.value = (yield this.step(current, isEnd ? "end" : "start", this.value)) as Sequence;
        values[isEnd ? "end" : "start"][current] = this.value;
        if (isEnd) open.pop();
        else open.push(current);
        if (!isEnd) this.next = tree.childrenStart(current);
      }
    } finally {
      this.isBusy = false;
    }
    return values[phase][node];
  }
}

/** What one call of `accumulator-before()` or `accumulator-after()` knows beforehand. */
export interface AccumulatorSite {
  readonly phase: Phase;
  readonly namespaces: NamespaceScope;
  /** Each accumulator's step, by its name. */
  readonly steps: ReadonlyMap<string, Linkable>;
}

export function accumulatedValue(
  run: Run3,
  site: AccumulatorSite,
  name: string,
  givenTree: Tree,
  givenNode: number,
): Call {
  const { tree, node } = originalOf(givenTree, givenNode);
  const expanded = nameFromText(name, site.namespaces)?.expanded ?? "";
  const unit = site.steps.get(expanded) ?? fail("XTDE3340", `There is no accumulator named ${excerpt(name)}.`);
  if (tree.kinds[node] === ATTRIBUTE || tree.kinds[node] === NAMESPACE)
    fail("XTTE3360", "An attribute has no value for an accumulator.");
  if (!run.appliesTo(expanded, tree))
    fail(
      "XTDE3362",
      `The accumulator ${excerpt(name)} does not apply to the document. Add it to use-accumulators of xsl:mode.`,
    );
  const walks = run.stateOf(unit, () => new WeakMap<Tree, Walk>());
  const step = unit.linkResumable();
  const walk = walks.get(tree) ?? new Walk(tree, (...args) => step(run, 0, tree, ...args));
  walks.set(tree, walk);
  return walk.valueAt(node, site.phase);
}
