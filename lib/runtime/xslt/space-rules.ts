import type { SpaceRules } from "../../xml/strip-space.js";

/** One name test of `xsl:strip-space` or `xsl:preserve-space`. A part that is absent matches anything. */
export interface SpaceRule {
  readonly uri?: string;
  readonly local?: string;
  readonly strips: boolean;
}

export interface DeclaredSpaceRule extends SpaceRule {
  readonly precedence: number;
}

export class SpaceRuleList implements SpaceRules {
  /** `rules` has the strongest first. */
  constructor(readonly rules: readonly SpaceRule[]) {}

  strips(uri: string, local: string): boolean {
    return this.rules.find((rule) => (rule.uri ?? uri) === uri && (rule.local ?? local) === local)?.strips ?? false;
  }
}

/** Of two rules that match, the higher precedence wins, then the more exact test, then the later (XSLT 1.0, section 3.4). */
export function spaceRulesOf(declared: readonly DeclaredSpaceRule[]): SpaceRuleList | undefined {
  if (!declared.some(({ strips }) => strips)) return undefined;
  const rank = ({ uri, local, precedence }: DeclaredSpaceRule): number =>
    precedence * 3 + Number(uri !== undefined) + Number(local !== undefined);
  const strongestFirst = declared.toReversed().sort((a, b) => rank(b) - rank(a));
  return new SpaceRuleList(strongestFirst.map(({ uri, local, strips }) => ({ uri, local, strips })));
}
