// Which rules `xsl:apply-imports` and `xsl:next-match` can lead to. A mode's rules are in order of strength, so those of
// one rule are a stretch of them, and one dispatcher serves all.
import type { Overridden } from "../../../runtime/xslt/current-rule.js";
import type { TreeNode } from "../../../xml/tree.js";
import type { Rule, Stylesheet, Template } from "../../model.js";

function holds({ at }: Template, { tree, node }: TreeNode): boolean {
  return at.tree === tree && at.node <= node && node < tree.ends[at.node];
}

const overridingRules = new WeakMap<Stylesheet, ReadonlySet<Template> | "all">();

/** The current rule stays the same in whatever it calls, so an instruction outside a plain rule may serve any. */
function overridingRulesOf(stylesheet: Stylesheet): ReadonlySet<Template> | "all" {
  const known = overridingRules.get(stylesheet);
  if (known !== undefined) return known;
  // A module that is imported twice has each of its templates twice.
  const holders = stylesheet.overriders.map((at) =>
    stylesheet.templates.filter((template) => template.name === undefined && holds(template, at)),
  );
  const found = holders.some((templates) => templates.length === 0) ? "all" : new Set(holders.flat());
  overridingRules.set(stylesheet, found);
  return found;
}

/** Nothing for a rule that never asks. */
export function overriddenBy(rule: Rule, mode: string, stylesheet: Stylesheet): Omit<Overridden, "unit"> | undefined {
  const { template } = rule;
  const overriding = overridingRulesOf(stylesheet);
  if (overriding !== "all" && !overriding.has(template)) return undefined;
  const rules = stylesheet.modes.get(mode) ?? [];
  const countFrom = (precedence: number): number =>
    rules.findLastIndex((other) => other.template.precedence >= precedence) + 1;
  // A template with one priority counts once, however many alternatives it has.
  const own = rules.findLastIndex((other) =>
    template.priority === undefined ? other === rule : other.template === template,
  );
  return {
    next: own + 1,
    firstImported: countFrom(template.precedence),
    afterImported: countFrom(template.lowestImported),
  };
}
