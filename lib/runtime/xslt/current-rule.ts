import type { Linkable } from "./program.js";

/** Where to find the rules that one rule overrides. The numbers are places among its mode's rules, strongest first. */
export interface Overridden {
  /** Applies the best of the rules from one place up to another. */
  readonly unit: Linkable;
  /** For `xsl:next-match`, which tries all the rest. */
  readonly next: number;
  /** For `xsl:apply-imports`. */
  readonly firstImported: number;
  readonly afterImported: number;
}

/** The mode that is running, and what the rule that it chose overrides, if that rule can ask. */
export class CurrentRule {
  /** What holds inside `xsl:for-each`: the same mode, and no rule. */
  readonly outside: CurrentRule;

  constructor(
    readonly mode: Linkable,
    readonly overridden: Overridden | undefined,
  ) {
    this.outside = overridden === undefined ? this : new CurrentRule(mode, undefined);
  }
}
