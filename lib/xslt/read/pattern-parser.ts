import { ExpressionParser } from "../../xpath/parser.js";
import type { StaticContext } from "../../xpath/step-parser.js";
import { type Expression, ROOT_NODE } from "../../xpath/syntax.js";
import type { PathPattern, Pattern, PatternStep } from "../model.js";

export function parsePattern(source: string, context: StaticContext): Pattern {
  return new PatternParser(source, context).pattern();
}

/** Section 5.2 of XSLT 1.0. */
class PatternParser extends ExpressionParser {
  pattern(): Pattern {
    const alternatives: PathPattern[] = [];
    do alternatives.push(this.pathPattern());
    while (this.accept("|") && !this.endsEarly());
    if (this.unresolved !== undefined) throw this.unresolved;
    if (this.scanner.kind !== "end") this.unexpected('"/", "|" or the end of the pattern');
    return alternatives;
  }

  private endsEarly(): boolean {
    const { kind, start } = this.scanner;
    if (kind === "end") this.context.tolerate('The pattern ends in "|". Remove that.', start);
    return kind === "end";
  }

  private pathPattern(): PathPattern {
    const { scanner } = this;
    const steps: PatternStep[] = [];
    let anchor: Expression | undefined;
    if (this.accept("/")) {
      anchor = ROOT_NODE;
      if (!this.isAtStep()) return { anchor, steps, defaultPriority: 0.5 };
      steps.push(this.patternStep(false));
    } else if (scanner.isAt("//")) {
      anchor = ROOT_NODE;
    } else if (this.isAtCall()) {
      anchor = this.anchorCall();
    } else {
      steps.push(this.patternStep(false));
    }
    while (scanner.isAt("/") || scanner.isAt("//")) {
      this.nest();
      const isDeep = scanner.isAt("//");
      scanner.advance();
      steps.push(this.patternStep(isDeep));
    }
    this.depth = 0;
    return { anchor, steps, defaultPriority: anchor === undefined ? defaultPriority(steps) : 0.5 };
  }

  private anchorCall(): Expression {
    const { text, start } = this.scanner;
    const call = text === "id" || text === "key" ? this.call() : undefined;
    if (call?.is === "call" && call.args.every(({ is }) => is === "string" || is === "variable")) return call;
    return this.context.fail(
      "A pattern can start with no function but id() or key(), with strings as arguments.",
      start,
    );
  }

  private patternStep(isDeep: boolean): PatternStep {
    const { start } = this.scanner;
    const step = this.step();
    if (step.axis === "child" || step.axis === "attribute") return { ...step, isDeep };
    return this.context.fail(
      `A pattern's steps can only go to children and attributes, not along the ${step.axis} axis. Use a predicate for that.`,
      start,
    );
  }
}

function defaultPriority([{ test, predicates }, ...others]: readonly PatternStep[]): number {
  if (others.length > 0 || predicates.length > 0) return 0.5;
  if (test.local !== undefined) return 0;
  return test.uri === undefined ? -0.5 : -0.25;
}
