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
  /** The indexes of the rules for each local name, and under "" of those for any. TEI's stylesheets have hundreds. */
  private byLocal: Map<string, number[]> | undefined = undefined;

  /** `rules` has the strongest first. */
  constructor(readonly rules: readonly SpaceRule[]) {}

  strips(uri: string, local: string): boolean {
    const { rules } = this;
    this.byLocal ??= indexByLocal(rules);
    const { byLocal } = this;
    const strongest = (name: string): number =>
      byLocal.get(name)?.find((index) => (rules[index].uri ?? uri) === uri) ?? rules.length;
    return rules[Math.min(strongest(local), strongest(""))]?.strips ?? false;
  }
}

function indexByLocal(rules: readonly SpaceRule[]): Map<string, number[]> {
  const byLocal = new Map<string, number[]>();
  for (const [index, { local = "" }] of rules.entries()) {
    if (!byLocal.has(local)) byLocal.set(local, []);
    byLocal.get(local)?.push(index);
  }
  return byLocal;
}

/** Of two rules that match, the higher precedence wins, then the more exact test, then the later (XSLT 1.0, section 3.4). */
export function spaceRulesOf(declared: readonly DeclaredSpaceRule[]): SpaceRuleList | undefined {
  if (!declared.some(({ strips }) => strips)) return undefined;
  const rank = ({ uri, local, precedence }: DeclaredSpaceRule): number =>
    precedence * 3 + Number(uri !== undefined) + Number(local !== undefined);
  const strongestFirst = declared.toReversed().sort((a, b) => rank(b) - rank(a));
  return new SpaceRuleList(strongestFirst.map(({ uri, local, strips }) => ({ uri, local, strips })));
}
