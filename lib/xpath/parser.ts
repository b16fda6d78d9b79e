import { excerpt } from "../base/errors.js";
import type { Comparison } from "../runtime/xpath/compare.js";
import { numberToString } from "../runtime/xpath/numbers.js";
import { expandedName } from "../xml/names.js";
import { ANY_DESCENDANT_OR_SELF, type StaticContext, StepParser } from "./step-parser.js";
import {
  type Arithmetic,
  CONTEXT,
  type Expression,
  failure,
  filterOf,
  NEEDS_LOCALS,
  NEEDS_TRANSFORM,
  needsOf,
  ROOT_NODE,
  type Signature,
  stepFrom,
  stringLiteral,
} from "./syntax.js";

const OR = 1;
const AND = 2;
const RELATIONAL = 4;
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  [["or"], ["and"], ["=", "!="], ["<", "<=", ">", ">="], ["+", "-"], ["*", "div", "mod"]].flatMap((operators, level) =>
    operators.map((operator): [string, number] => [operator, level + 1]),
  ),
);

/** Keeps the parser, the code generator and V8's own parser well within the stack. */
const DEEPEST_NESTING = 500;

export function parseExpression(source: string, context: StaticContext): Expression {
  return new ExpressionParser(source, context).whole();
}

/** Parses XPath 1.0, resolving names and inferring types on the way. */
export class ExpressionParser extends StepParser {
  protected depth: number = 0;

  whole(): Expression {
    const expression = this.expression();
    if (this.scanner.kind !== "end") this.unexpected("an operator or the end");
    return expression;
  }

  protected expression(): Expression {
    const { depth } = this;
    this.nest();
    const expression = this.binary(OR);
    this.depth = depth;
    return expression;
  }

  protected nest(): void {
    if (++this.depth <= DEEPEST_NESTING) return;
    this.context.fail(`The expression nests more than ${DEEPEST_NESTING} deep. Split it with variables.`, 0);
  }

  protected call(): Expression {
    const { scanner, context } = this;
    const { text: name, start } = scanner;
    if (name.endsWith("*")) this.unexpected("a function's name");
    const [uri, local] = this.resolveName();
    scanner.advance();
    this.expect("(");
    const args: Expression[] = [];
    if (!scanner.isAt(")")) {
      do args.push(this.expression());
      while (this.accept(","));
    }
    this.expect(")");
    const signature = context.function(uri, local);
    if (typeof signature === "string") return this.badCall(`Cannot call ${name}(). ${signature}`, start);
    if (args.length < signature.least || args.length > signature.most) {
      return this.badCall(`${name}() takes ${describeArity(signature)}, but is given ${args.length}.`, start, uri);
    }
    for (const index of signature.nodeSets ?? []) {
      if (index < args.length) args[index] = this.asNodeSet(args[index], `as an argument of ${name}()`, start);
    }
    if (args.length === 0 && signature.defaultsToContext) args.push(CONTEXT);
    const needs = signature.needs | needsOf(args);
    return {
      is: "call",
      type: signature.returns,
      needs,
      name,
      uri,
      local,
      signature,
      args,
      namespaces: context.namespaces,
    };
  }

  /** An extension function may be another processor's, in a branch that never runs here. */
  private badCall(reason: string, start: number, uri: string = ""): Expression {
    if (uri === "" && this.context.isLenient) this.context.needsV3?.();
    return failure(uri !== "" || this.context.isLenient ? reason : this.context.tolerate(reason, start));
  }

  private precedence(): number {
    const { scanner } = this;
    const joined = scanner.kind === "name" && !PRECEDENCE.has(scanner.text) && /^(?:and|or|div|mod)/.exec(scanner.text);
    if (joined) {
      this.context.tolerate(`Found ${excerpt(scanner.text)}. Put a space after "${joined[0]}".`, scanner.start);
      scanner.shorten(joined[0].length);
    }
    return scanner.kind === "symbol" || scanner.kind === "name" ? (PRECEDENCE.get(scanner.text) ?? 0) : 0;
  }

  private binary(lowest: number): Expression {
    const { depth, scanner } = this;
    let left = this.unary();
    for (let level = this.precedence(); level >= lowest; level = this.precedence()) {
      this.nest();
      if (level <= AND) {
        const operands = [left];
        while (this.precedence() === level) {
          scanner.advance();
          operands.push(this.binary(level + 1));
        }
        left = {
          is: "logic",
          type: "boolean",
          needs: needsOf(operands),
          operator: level === OR ? "or" : "and",
          operands,
        };
        continue;
      }
      const operator = scanner.text;
      scanner.advance();
      const right = this.binary(level + 1);
      const needs = left.needs | right.needs;
      left =
        level <= RELATIONAL
          ? { is: "compare", type: "boolean", needs, operator: operator as Comparison, left, right }
          : { is: "math", type: "number", needs, operator: operator as Arithmetic, left, right };
    }
    this.depth = depth;
    return left;
  }

  /** A path with an undeclared prefix fails when it is evaluated. */
  private resolvedUnion(): Expression {
    const outer = this.unresolved;
    this.unresolved = undefined;
    const union = this.union();
    const { unresolved } = this;
    this.unresolved = outer;
    return unresolved === undefined ? union : failure(unresolved);
  }

  private unary(): Expression {
    if (!this.accept("-")) return this.resolvedUnion();
    this.nest();
    const operand = this.unary();
    return { is: "negate", type: "number", needs: operand.needs, operand };
  }

  /** After a "|". */
  protected endsEarly(): boolean {
    const { kind, start, source } = this.scanner;
    if (kind === "end") this.context.tolerate(`${excerpt(source)} ends in "|". Remove that.`, start);
    return kind === "end";
  }

  private union(): Expression {
    const { start } = this.scanner;
    const first = this.path();
    if (!this.scanner.isAt("|")) return first;
    const paths = [first];
    while (this.accept("|") && !this.endsEarly()) paths.push(this.path());
    const operands = paths.map((path) => this.asNodeSet(path, 'beside "|"', start));
    return { is: "union", type: "node-set", needs: needsOf(operands), operands };
  }

  private path(): Expression {
    const { scanner, depth } = this;
    const { start } = scanner;
    let path: Expression;
    if (this.accept("/")) {
      if (scanner.isAt("/")) this.context.tolerate('Found "/" twice, with a space between. Write "/" or "//".', start);
      this.accept("/");
      if (!this.isAtStep()) return ROOT_NODE;
      path = stepFrom(ROOT_NODE, this.step());
    } else if (scanner.isAt("//")) {
      path = ROOT_NODE;
    } else if (this.isAtStep() && !this.isAtCall()) {
      path = stepFrom(CONTEXT, this.step());
    } else {
      path = this.primary();
      if (scanner.isAt("[")) path = filterOf(this.asNodeSet(path, "before a predicate", start), this.predicates());
    }
    while (scanner.isAt("/") || scanner.isAt("//")) {
      this.nest();
      path = this.asNodeSet(path, 'before "/"', start);
      if (scanner.isAt("//")) path = stepFrom(path, ANY_DESCENDANT_OR_SELF);
      scanner.advance();
      path = stepFrom(path, this.step());
    }
    this.depth = depth;
    return path;
  }

  protected primary(): Expression {
    const { scanner } = this;
    const { kind, text } = scanner;
    if (kind === "name") return this.call();
    if (kind === "variable") return this.variable();
    if (kind === "string" || kind === "number") {
      // As libxslt does, this reads "1e" as 1.
      const value = Number.parseFloat(text);
      if (kind === "number" && /e/i.test(text) && !this.context.isLenient)
        this.context.tolerate(`XPath 1.0 has no exponents. Write ${numberToString(value)}.`, scanner.start);
      scanner.advance();
      return kind === "string" ? stringLiteral(text) : { is: "number", type: "number", needs: 0, value };
    }
    if (!this.accept("(")) this.unexpected("an expression");
    const inner = this.expression();
    this.expect(")");
    return inner;
  }

  private variable(): Expression {
    const { scanner, context } = this;
    const variable = context.variable(expandedName(...this.resolveName()), scanner.text);
    const { start } = scanner;
    scanner.advance();
    if (typeof variable === "string") return failure(this.unresolved ?? context.tolerate(variable, start));
    return { is: "variable", type: variable.type, needs: variable.isGlobal ? NEEDS_TRANSFORM : NEEDS_LOCALS, variable };
  }

  private asNodeSet(expression: Expression, place: string, start: number): Expression {
    if (expression.type === "node-set" || expression.type === "any") return expression;
    const reason = `Expected a node-set ${place} but found a ${expression.type} in ${excerpt(this.scanner.source)}.`;
    // A variable's type is only inferred: the standard finds this error when, and if, it is evaluated.
    return expression.is === "variable" ? failure(reason) : this.badCall(reason, start);
  }
}

function describeArity({ least, most }: Signature): string {
  if (most === Number.POSITIVE_INFINITY) return `at least ${least} arguments`;
  return `${least === most ? least : `${least} to ${most}`} argument${most === 1 ? "" : "s"}`;
}
