import type { Syntax } from "../../../scripts/csharp/syntax/syntax.js";
import { indexed, type Library } from "./library.js";
import { argumentsOf, type CodeReader, lastName } from "./source.js";
import { constant, either, isScalar, joined, NULL, negated, operated, UNKNOWN, type Value } from "./values.js";

/** What depends on the page's variables and methods. */
interface Scope {
  readonly library: Library;
  readonly reader: CodeReader;
  value(node: Syntax): Value;
  named(name: string): Value;
  member(node: Syntax): Value;
  invocation(node: Syntax): Value;
  assign(target: Syntax, value: Value): Value;
}

export function valueOfExpression(node: Syntax, scope: Scope): Value {
  const part = (field: string): Value => scope.value(node.field(field));
  const text = scope.reader.textOf(node);
  if (text !== undefined) return constant(text);
  switch (node.type) {
    case "integer_literal":
    case "real_literal":
      return Number.isFinite(Number(node.text)) ? constant(Number(node.text)) : UNKNOWN;
    case "boolean_literal":
      return constant(node.text === "true");
    case "null_literal":
      return NULL;
    case "identifier":
    case "predefined_type":
    case "this":
    case "base":
      return scope.named(node.name);
    case "parenthesized_expression":
      return scope.value(node.parts[0]);
    case "cast_expression":
      return part("value");
    case "member_access_expression":
      return scope.member(node);
    case "invocation_expression":
      return scope.invocation(node);
    case "element_access_expression":
      return indexed(
        part("expression"),
        argumentsOf(node).map((each) => scope.value(each)),
      );
    case "object_creation_expression":
      return scope.library.create(
        lastName(node.field("type")),
        argumentsOf(node).map((each) => scope.value(each)),
      );
    case "prefix_unary_expression": {
      const operand = scope.value(node.parts[0]);
      if (node.text[0] === "-" && operand.is === "constant") return constant(-Number(operand.value));
      return node.text[0] === "!" && isScalar(operand) ? negated(operand) : UNKNOWN;
    }
    case "binary_expression": {
      const [left, right] = [part("left"), part("right")];
      return isScalar(left) && isScalar(right) ? operated(node.field("operator").text, left, right) : UNKNOWN;
    }
    case "conditional_expression": {
      const [test, yes, no] = ["condition", "consequence", "alternative"].map(part);
      return isScalar(test) && isScalar(yes) && isScalar(no) ? either(test, yes, no) : UNKNOWN;
    }
    case "assignment_expression": {
      const [sign, right] = [node.field("operator").text, part("right")];
      const left = sign === "+=" ? part("left") : UNKNOWN;
      const sum = isScalar(left) && isScalar(right) ? operated("+", left, right) : UNKNOWN;
      return scope.assign(node.field("left"), sign === "=" ? right : sum);
    }
    case "interpolated_string_expression": {
      const parts = node.parts.filter(({ type }) => type === "interpolation" || type === "string_content");
      const values = parts.map((each) =>
        each.type === "interpolation"
          ? each.parts.length > 3
            ? UNKNOWN
            : scope.value(each.parts[1])
          : /[\\{}]/.test(each.text)
            ? UNKNOWN
            : constant(each.text),
      );
      return values.every(isScalar) && !node.child("escape_sequence") ? joined(values) : UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
}
