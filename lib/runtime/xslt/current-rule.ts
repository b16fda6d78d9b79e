import type { Rule } from "../../xslt/model.js";

/** The mode that is running, and the rule that it chose. */
export class CurrentRule {
  /** What holds inside `xsl:for-each`: the same mode, and no rule. */
  readonly outside: CurrentRule;

  constructor(
    readonly mode: string,
    readonly rule: Rule | undefined,
  ) {
    this.outside = rule === undefined ? this : new CurrentRule(mode, undefined);
  }
}
