import { ExpressionParser, parseExpression } from "../../xpath/parser.js";
import { Scanner } from "../../xpath/scanner.js";
import type { StaticContext } from "../../xpath/step-parser.js";
import { type Expression, failure, ROOT_NODE } from "../../xpath/syntax.js";
import type { PathPattern, Pattern, PatternStep } from "../model.js";

export function parsePattern(source: string, context: StaticContext): Pattern {
  return new PatternParser(source, context).pattern();
}

/** libxslt does not check a key's pattern: it puts "//" before each relative part, and evaluates that. */
export function parseAsSelection(source: string, context: StaticContext): Pattern {
  const parts: string[] = [];
  let [start, depth] = [0, 0];
  for (const scanner = new Scanner(source); scanner.kind !== "end"; scanner.advance()) {
    if (scanner.isAt("[") || scanner.isAt("(")) depth++;
    if (scanner.isAt("]") || scanner.isAt(")")) depth--;
    if (depth > 0 || !scanner.isAt("|")) continue;
    parts.push(source.slice(start, scanner.start));
    start = scanner.start + 1;
  }
  const paths = [...parts, source.slice(start)].map((part) => {
    const scanner = new Scanner(part);
    return scanner.isAt("/") || scanner.isAt("//") ? part : `//${part}`;
  });
  return [{ anchor: parseExpression(paths.join("|"), context), steps: [], defaultPriority: 0 }];
}

/** Section 5.2 of XSLT 1.0. */
class PatternParser extends ExpressionParser {
  pattern(): Pattern {
    const alternatives: PathPattern[] = [];
    do {
      if (this.scanner.isAt("|")) {
        // libxslt reads no further.
        this.context.tolerate('This "|" follows no pattern, so the rest is ignored. Remove it.', this.scanner.start);
        return alternatives;
      }
      alternatives.push(this.resolvedPathPattern());
    } while (this.accept("|") && !this.endsEarly());
    if (this.scanner.kind !== "end") this.unexpected('"/", "|" or the end of the pattern');
    return alternatives;
  }

  /** A pattern with an undeclared prefix fails when a node is tried against it, as in asp:Xml. */
  private resolvedPathPattern(): PathPattern {
    this.unresolved = undefined;
    const pattern = this.pathPattern();
    if (this.unresolved === undefined) return pattern;
    const step: PatternStep = { axis: "child", test: {}, predicates: [failure(this.unresolved)], isDeep: false };
    return { anchor: undefined, steps: [step], defaultPriority: pattern.defaultPriority };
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
