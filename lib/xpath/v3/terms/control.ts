// Logic, for, let, if, some and every: sections 3.8 to 3.13 of XPath 3.1.

import { eitherType, ONE_BOOLEAN, repeatedType } from "../../../runtime/xpath/v3/types/sequence-type.js";
import type { Compiler } from "../../codegen/context.js";
import { needsOf } from "../../syntax.js";
import { truthOf } from "./conversions.js";
import { pinned, type Visit } from "./held.js";
import { booleanTerm, type TypedVariable } from "./primaries.js";
import { eachItem, eachResult, isStreamed, operandOf, shared, type Term, term } from "./term.js";

export function logic(operator: "and" | "or", given: readonly Term[]): Term {
  const operands = given.map((operand) => (operand.type === "node-set" ? operand : truthOf(operand)));
  return shared({ is: "logic", type: "boolean", needs: needsOf(operands), operator, operands }, ONE_BOOLEAN);
}

export interface Case {
  readonly test: Term;
  readonly result: Term;
}

/** The cases follow one another and do not nest, so there can be thousands. */
export function conditional(cases: readonly Case[], otherwise: Term): Term {
  const branches = [...cases.map(({ result }) => result), otherwise];
  const tests = cases.map(({ test }) => truthOf(test));
  return term({
    sequence: branches.map(({ sequence }) => sequence).reduce(eitherType),
    parts: [...tests, ...branches],
    isOrdered: branches.every(({ type, sequence }) => type === "node-set" || sequence.item.is === "none"),
    results: (c, visit) =>
      c.code.exitable((exit) => {
        for (const [index, test] of tests.entries()) {
          c.code.block(`if (${c.boolean(test)})`, () => {
            eachResult(c, branches[index], visit);
            c.code.line(exit);
          });
        }
        eachResult(c, otherwise, visit);
      }),
  });
}

/** Writes something first, such as a binding or a check, and is otherwise `body`. */
export function preceded(
  parts: readonly Term[],
  write: (compiler: Compiler) => void,
  body: Term,
  needs: number = 0,
): Term {
  const after =
    <Result, Rest extends unknown[]>(next: (compiler: Compiler, ...rest: Rest) => Result) =>
    (compiler: Compiler, ...rest: Rest): Result => {
      write(compiler);
      return next(compiler, ...rest);
    };
  const isNodes = body.type === "node-set";
  return term({
    sequence: body.sequence,
    parts: [...parts, body],
    needs,
    isOrdered: isNodes,
    isSmall: body.type === "number",
    operand: after((c) => operandOf(c, body)),
    nodes: isNodes ? after((c) => c.nodes(body)) : undefined,
    each:
      isStreamed(body) || (isNodes && body.each !== undefined)
        ? after((c, visit: Visit) => eachItem(c, body, visit))
        : undefined,
    results: after((c, visit: (result: Term) => void) => eachResult(c, body, visit)),
  });
}

export function letTerm(variable: TypedVariable, value: Term, body: Term): Term {
  return preceded([value], (c) => c.bind(variable, pinned(c.code, operandOf(c, value))), body);
}

export function forTerm(variable: TypedVariable, source: Term, body: Term): Term {
  return term({
    sequence: repeatedType(source.sequence, body.sequence),
    parts: [source, body],
    each: (c, visit) =>
      eachItem(c, source, (item) => {
        c.bind(variable, item);
        eachItem(c, body, visit);
      }),
  });
}

export function quantified(quantifier: "some" | "every", variable: TypedVariable, source: Term, condition: Term): Term {
  const test = truthOf(condition);
  const decisive = quantifier === "some";
  return booleanTerm([source, test], (c) => {
    const answer = c.code.variable(String(!decisive), quantifier);
    c.code.exitable((exit) =>
      eachItem(c, source, (item) => {
        c.bind(variable, item);
        c.code.line(`if (${decisive ? "" : "!"}${c.boolean(test)}) { ${answer} = ${decisive}; ${exit} }`);
      }),
    );
    return answer;
  });
}
