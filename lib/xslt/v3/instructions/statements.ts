// Each function in this folder reads one instruction of XSLT 3.0, and says how to write its code. Where 1.0 has the
// instruction with the same meaning, it gives 1.0's. This file makes a statement, from code or from a term.

import { ANY_ITEMS } from "../../../runtime/xpath/v3/types/sequence-type.js";
import type { TreeNode } from "../../../xml/tree.js";
import type { Compiler } from "../../../xpath/codegen/context.js";
import { preceded } from "../../../xpath/v3/terms/control.js";
import { boxed } from "../../../xpath/v3/terms/held.js";
import { eachItem, eachResult, isStreamed, sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";
import type { StatementDefinition } from "../../codegen/compiler.js";
import { inStylesheet } from "../../codegen/compiler.js";
import type { InstructionOf, Parts } from "../../model.js";
import type { Statement } from "../model.js";
import type { Element } from "../read/element.js";
import type { Scope } from "../read/scope.js";

export type InstructionReader = (at: Element, scope: Scope) => Statement | undefined;

/** A declaration, which is a term only together with what follows it. */
export interface Declaring {
  around(rest: Term): Term;
}

export function statement(
  at: TreeNode,
  parts: Partial<Parts>,
  write: StatementDefinition["write"],
  traits: Pick<Statement, "toTerm"> &
    Pick<InstructionOf<"statement">, "makesOnlyText" | "jumps"> &
    Partial<Declaring> = {},
): Statement {
  return { is: "statement", at, parts: { expressions: [], body: [], ...parts }, write, ...traits } as Statement;
}

/** Errors in the term belong to this element. */
export function located(at: TreeNode, inner: Term): Term {
  return inner.constant === undefined ? preceded([], (c) => inStylesheet(c).mark(at), inner) : inner;
}

/** The same value, always as a `Sequence`: for what is passed to another function. */
export function general(inner: Term): Term {
  return term({ sequence: ANY_ITEMS, parts: [inner], operand: (c) => ({ as: "any", code: sequenceCode(c, inner) }) });
}

export function writeTerm(c: Compiler, value: Term, out: string): void {
  const { code } = c;
  eachResult(c, value, (result) => {
    if (result.sequence.item.is === "none" && result.constant !== undefined) return;
    if (result.type !== "node-set" && !isStreamed(result)) code.line(`${out}.append(${sequenceCode(c, result)});`);
    else
      eachItem(c, result, (item) =>
        code.line(
          item.as === "node"
            ? `${out}.appendNode(${item.tree}, ${item.node});`
            : `${out}.append(${boxed(code, item)});`,
        ),
      );
  });
}

/** An instruction whose result is a term's value. */
export function giving(at: TreeNode, value: Term): Statement {
  return statement(at, { expressions: [value] }, (c, target) => writeTerm(c, value, target.code), {
    toTerm: () => located(at, value),
  });
}
