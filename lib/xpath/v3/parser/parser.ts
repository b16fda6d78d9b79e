import type { Comparison } from "../../../runtime/xpath/compare.js";
import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { ANY_ATOM, ANY_NODE, one, optional } from "../../../runtime/xpath/v3/types/sequence-type.js";
import type { Operator } from "../../../runtime/xpath/v3/values/arithmetic.js";
import { ANY_ATOMIC, NOTATION, SCHEMA_NAMESPACE } from "../../../runtime/xpath/v3/values/atomic-types.js";
import { ANY_DESCENDANT_OR_SELF } from "../../step-parser.js";
import { arithmetic, castable, castTerm, instanceOf, range, signed } from "../terms/arithmetic.js";
import { generalComparison, nodeComparison, valueComparison } from "../terms/comparisons.js";
import { type Case, conditional, forTerm, letTerm, logic, quantified } from "../terms/control.js";
import { converted, convertedCompatibly, treated } from "../terms/conversions.js";
import { dynamicCall } from "../terms/function-items.js";
import { concatenation } from "../terms/intrinsics.js";
import { LIST_TYPES, listCast, listCastable } from "../terms/list-casts.js";
import {
  anchored,
  axisStep,
  intersection,
  simpleMap,
  slash,
  THE_CONTEXT_NODE,
  THE_ROOT,
  unionOf,
} from "../terms/paths.js";
import { NOTHING, sequenceOf, variableFor, variableOfType } from "../terms/primaries.js";
import { isHarmless, standInsFor } from "../terms/stand-ins.js";
import type { Term } from "../terms/term.js";
import { PrimaryParser } from "./primaries.js";
import type { Surroundings } from "./steps.js";

const GENERAL: readonly string[] = ["=", "!=", "<", "<=", ">", ">="];
const BY_VALUE: readonly string[] = ["eq", "ne", "lt", "le", "gt", "ge"];

/** From the loosest to the tightest (appendix A.4). A chain of "many" is one term, and "once" does not associate. */
const LEVELS: readonly (readonly [chains: "many" | "left" | "once", ...operators: string[]])[] = [
  ["many", "or"],
  ["many", "and"],
  ["once", ...GENERAL, ...BY_VALUE, "is", "<<", ">>"],
  ["many", "||"],
  ["once", "to"],
  ["left", "+", "-"],
  ["left", "*", "div", "idiv", "mod"],
  ["many", "|", "union"],
  ["left", "intersect", "except"],
];

const LEVEL_OF: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap(([, ...operators], level) => operators.map((operator) => [operator, level] as const)),
);

export class Parser extends PrimaryParser {
  expression(): Term {
    const parts = [this.single()];
    while (this.accept(",")) parts.push(this.single());
    return sequenceOf(parts);
  }

  protected single(): Term {
    return this.nested(() => {
      const { text } = this;
      if (this.isAt("if") && this.isFollowedBy("(")) return this.conditional();
      if (!["for", "let", "some", "every"].includes(text) || this.kind !== "name" || !this.isFollowedBy("$"))
        return this.binary(0);
      this.advance();
      return this.binding(text);
    });
  }

  private conditional(): Term {
    const cases: Case[] = [];
    while (this.isFollowedBy("(") && this.accept("if")) {
      this.expect("(");
      const test = this.expression();
      this.expect(")");
      this.expect("then");
      cases.push({ test, result: this.single() });
      this.expect("else");
    }
    return conditional(cases, this.single());
  }

  /** One variable of a `for`, `let`, `some` or `every`, and all that follows it. */
  private binding(keyword: string): Term {
    const { expanded } = this.variableName();
    this.expect(keyword === "let" ? ":=" : "in");
    const value = this.single();
    const variable =
      keyword === "let" ? variableFor(expanded, value) : variableOfType(expanded, one(value.sequence.item));
    if (keyword === "let")
      this.lets.set(variable, { focus: this.focus, standIn: standInsFor(value), isNeeded: !isHarmless(value) });
    const body = this.withVariables([variable], () => {
      if (this.accept(",")) return this.nested(() => this.binding(keyword));
      this.expect(keyword === "for" || keyword === "let" ? "return" : "satisfies");
      return this.single();
    });
    if (keyword === "some" || keyword === "every") return quantified(keyword, variable, value, body);
    if (keyword === "for") return forTerm(variable, value, body);
    return this.lets.get(variable)?.isNeeded ? letTerm(variable, value, body) : body;
  }

  private get level(): number {
    return this.kind === "string" ? -1 : (LEVEL_OF.get(this.text) ?? -1);
  }

  private binary(lowest: number): Term {
    let left = this.typeOperators();
    for (let { level } = this; level >= lowest; level = this.level) {
      const [chains] = LEVELS[level];
      const operator = this.text;
      const operands = [left];
      do {
        this.advance();
        operands.push(this.binary(level + 1));
      } while (chains === "many" && this.level === level);
      if (chains === "once" && this.level === level) this.unexpected("parentheses around the part before it");
      if (chains === "left") this.nest();
      left = this.operation(operator, operands);
    }
    return left;
  }

  private operation(operator: string, operands: readonly Term[]): Term {
    const { context } = this.surroundings;
    const [left, right] = operands;
    if (GENERAL.includes(operator)) return generalComparison(operator as Comparison, left, right, context);
    if (BY_VALUE.includes(operator))
      return valueComparison(GENERAL[BY_VALUE.indexOf(operator)] as Comparison, left, right, context);
    switch (operator) {
      case "or":
      case "and":
        return logic(operator, operands);
      case "is":
      case "<<":
      case ">>":
        return nodeComparison(operator, left, right);
      case "||": {
        const convert = context.isCompatible ? convertedCompatibly : converted;
        return concatenation(
          operands.map((operand) => convert(operand, optional(ANY_ATOM), role('An operand of "||"'))),
        );
      }
      case "to":
        return range(left, right, context);
      case "|":
      case "union":
        return unionOf(operands, this.focus);
      case "intersect":
      case "except":
        return intersection(operator, left, right);
      default:
        return arithmetic(operator as Operator, left, right, context);
    }
  }

  private typeOperators(): Term {
    let result = this.arrows();
    if (this.acceptBoth("cast", "as")) result = this.cast(result, false);
    if (this.acceptBoth("castable", "as")) result = this.cast(result, true);
    if (this.acceptBoth("treat", "as"))
      result = treated(result, this.sequenceType(), role('The operand of "treat as"', "XPDY0050"));
    return this.acceptBoth("instance", "of") ? instanceOf(result, this.sequenceType()) : result;
  }

  private acceptBoth(first: string, second: string): boolean {
    if (!this.accept(first)) return false;
    this.expect(second);
    return true;
  }

  private cast(source: Term, isTest: boolean): Term {
    const name =
      this.kind === "name" && !this.text.startsWith("*") ? this.nameOrWildcard(this.elementNamespace) : undefined;
    const member = name?.uri === SCHEMA_NAMESPACE ? LIST_TYPES.get(name.local) : undefined;
    if (member !== undefined) {
      this.advance();
      return (isTest ? listCastable : listCast)(source, member, this.accept("?"));
    }
    const { start } = this;
    const type = this.atomicTypeName();
    if (type === ANY_ATOMIC || type === NOTATION)
      this.fail(`Nothing can be converted to ${type.name}.`, "XPST0080", start);
    return (isTest ? castable : castTerm)(source, type, this.accept("?"), this.namespaces);
  }

  private arrows(): Term {
    let result = this.unary();
    while (this.accept("=>")) {
      this.nest();
      if (this.kind === "name") result = this.call(result);
      else if (this.isAt("$") || this.isAt("(")) result = dynamicCall(this.primary(), [result, ...this.argumentList()]);
      else this.unexpected("a function");
    }
    return result;
  }

  private unary(): Term {
    const sign = this.accept("-") ? -1 : this.accept("+") ? 1 : undefined;
    if (sign !== undefined)
      return signed(
        sign,
        this.nested(() => this.unary()),
        this.surroundings.context,
      );
    const { depth } = this;
    let result = this.path();
    this.depth = depth;
    while (this.accept("!")) {
      this.nest();
      result = simpleMap(
        result,
        this.withFocus(result.sequence.item, () => this.path()),
      );
    }
    return result;
  }

  /** Whether something follows that can start a step, so that a "/" before it does not stand alone. */
  protected isAtStep(): boolean {
    return this.kind === "symbol" ? ["*", "@", ".", "..", "$", "(", "[", "?"].includes(this.text) : this.kind !== "end";
  }

  private path(): Term {
    if (this.isAt("//")) return anchored(this.furtherSteps(THE_ROOT), "root", this.focus);
    if (this.accept("/"))
      return anchored(this.isAtStep() ? this.furtherSteps(this.stepAfter(THE_ROOT)) : THE_ROOT, "root", this.focus);
    if (!this.isAtAxisStep()) return this.furtherSteps(this.postfix());
    return anchored(this.furtherSteps(this.stepAfter(THE_CONTEXT_NODE)), "node", this.focus);
  }

  private furtherSteps(first: Term): Term {
    let path = first;
    while (this.isAt("/") || this.isAt("//")) {
      this.nest();
      if (this.isAt("//")) path = axisStep(path, ANY_DESCENDANT_OR_SELF);
      this.advance();
      path = this.stepAfter(path);
    }
    return path;
  }

  private stepAfter(source: Term): Term {
    if (this.isAtAxisStep()) return axisStep(source, this.axisStep());
    const { item } = source.sequence;
    return slash(
      source,
      this.withFocus(item.is === "node" ? item : ANY_NODE, () => this.postfix()),
    );
  }
}

export function parseExpression(source: string, surroundings: Surroundings): Term {
  const parser = new Parser(source, surroundings);
  const result = parser.expression();
  return parser.kind === "end" ? result : parser.unexpected("an operator or the end");
}

/** The expression that starts at `start`, after a brace in a value template, and where its closing brace is. */
export function parseEnclosed(source: string, start: number, surroundings: Surroundings): { term: Term; end: number } {
  const parser = new Parser(source, surroundings, start);
  const term = parser.isAt("}") ? NOTHING : parser.expression();
  return parser.isAt("}") ? { term, end: parser.start } : parser.unexpected('an operator or "}"');
}
