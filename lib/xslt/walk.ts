import { type Expression, subexpressions } from "../xpath/syntax.js";
import type { Content, Instruction, Parts, Pattern, SortKey } from "./model.js";

function present(...expressions: (Expression | undefined)[]): Expression[] {
  return expressions.filter((expression) => expression !== undefined);
}

export function partsOfContent(contents: readonly Content[]): Parts {
  return { expressions: present(...contents.map(({ select }) => select)), body: contents.flatMap(({ body }) => body) };
}

export function expressionsOfPattern(pattern: Pattern = []): Expression[] {
  return pattern.flatMap(({ anchor, steps }) => [...present(anchor), ...steps.flatMap(({ predicates }) => predicates)]);
}

function sortSettings(sorts: readonly SortKey[]): Expression[] {
  return sorts.flatMap(({ order, dataType, caseOrder, lang }) => [order, dataType, caseOrder, lang]);
}

export function partsOf(instruction: Instruction): Parts {
  switch (instruction.is) {
    case "value-of":
    case "copy-of":
      return { expressions: [instruction.select], body: [] };
    case "number": {
      const { value, format, letterValue, groupingSeparator, groupingSize, count, from } = instruction;
      const innerExpressions = [...expressionsOfPattern(count), ...expressionsOfPattern(from)];
      return {
        expressions: present(value, format, letterValue, groupingSeparator, groupingSize),
        body: [],
        innerExpressions,
      };
    }
    case "literal-element":
      return { expressions: instruction.attributes.map(([, value]) => value), body: instruction.body };
    case "element":
    case "attribute":
      return { expressions: present(instruction.name, instruction.namespace), body: instruction.body };
    case "processing-instruction":
      return { expressions: [instruction.name], body: instruction.body };
    case "copy":
    case "comment":
    case "message":
      return { expressions: [], body: instruction.body };
    case "choose": {
      const { branches, otherwise } = instruction;
      return {
        expressions: branches.map(({ test }) => test),
        body: [...branches.flatMap(({ body }) => body), ...otherwise],
      };
    }
    case "for-each":
    case "apply-templates": {
      const { select, sorts } = instruction;
      const args = partsOfContent(instruction.is === "for-each" ? [] : instruction.args);
      return {
        expressions: [select, ...sortSettings(sorts), ...args.expressions],
        body: args.body,
        innerExpressions: sorts.map((sort) => sort.select),
        innerBody: instruction.is === "for-each" ? instruction.body : [],
      };
    }
    case "call-template":
      return partsOfContent(instruction.args);
    case "variable":
      return partsOfContent([instruction.binding]);
    case "result":
      return partsOfContent([instruction.content]);
    case "statement":
      return instruction.parts;
    case "redirect":
      return { expressions: [instruction.href, instruction.appends], body: instruction.body };
    case "document":
      return { expressions: [instruction.href, ...instruction.settings.values()], body: instruction.body };
    default:
      return { expressions: [], body: [] };
  }
}

/** Every instruction in `body`, nested ones too. */
export function* instructionsIn(body: readonly Instruction[]): Generator<Instruction> {
  for (const instruction of body) {
    yield instruction;
    const parts = partsOf(instruction);
    yield* instructionsIn([...parts.body, ...(parts.innerBody ?? [])]);
  }
}

/** The expressions, and all that they are made of. */
export function* expressionsWithin(expressions: readonly Expression[]): Generator<Expression> {
  for (const expression of expressions) {
    yield expression;
    yield* expressionsWithin(subexpressions(expression));
  }
}

/** Every expression in `parts`, at any depth. */
export function* expressionsIn({ expressions, body }: Parts): Generator<Expression> {
  yield* expressionsWithin(expressions);
  for (const instruction of instructionsIn(body)) {
    const parts = partsOf(instruction);
    yield* expressionsWithin([...parts.expressions, ...(parts.innerExpressions ?? [])]);
  }
}
