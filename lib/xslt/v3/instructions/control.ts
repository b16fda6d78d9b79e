// Conditions, loops and sequences: sections 7.1, 8 and 11.10 of XSLT 3.0.

import { repeatedType } from "../../../runtime/xpath/v3/types/sequence-type.js";
import type { TreeNode } from "../../../xml/tree.js";
import type { Focus } from "../../../xpath/codegen/context.js";
import { conditional } from "../../../xpath/v3/terms/control.js";
import { truthOf } from "../../../xpath/v3/terms/conversions.js";
import { eachFocus } from "../../../xpath/v3/terms/paths.js";
import { eachItem, type Term, term } from "../../../xpath/v3/terms/term.js";
import type { Selection, StyleCompiler } from "../../codegen/compiler.js";
import { inStylesheet } from "../../codegen/compiler.js";
import { writeIteration } from "../../codegen/iteration.js";
import type { Statement } from "../model.js";
import { leading, ownContent, selection, selectionOrBody } from "../read/content.js";
import type { Element } from "../read/element.js";
import type { Scope } from "../read/scope.js";
import { bodyTerm } from "./body-values.js";
import { sorted, sortKeys } from "./sorting.js";
import { giving, type InstructionReader, located } from "./statements.js";

/** Loops over any items. Nodes in document order are left to 1.0's loop. */
export function iterate(
  c: StyleCompiler,
  { select }: Selection,
  needs: number,
  visit: (focus: Focus, isOnly: boolean) => void,
): void {
  const source = select as Term;
  if (source.type === "node-set") writeIteration(c, { select, sorts: [] }, needs, visit);
  else eachFocus(c, source, needs, (focus) => visit(focus, !source.sequence.mayBeMany));
}

/** Only a body with an instruction that has a value of its own gains by being evaluated without a writer. */
function hasTerms(...bodies: (readonly Statement[])[]): boolean {
  return bodies.some((body) => body.some((inner) => inner.toTerm !== undefined));
}

/** Several instructions as one. */
export function sequenceOfStatements(at: TreeNode, body: readonly Statement[]): Statement {
  return {
    is: "choose",
    at,
    branches: [],
    otherwise: body,
    toTerm: hasTerms(body) ? (asAtoms) => bodyTerm(body, asAtoms) : undefined,
  };
}

function choice(at: Element, scope: Scope, whens: readonly Element[], otherwise: readonly Statement[]): Statement {
  const branches = whens.map((when) => ({
    at: when,
    test: truthOf(scope.expression(when, "test")),
    body: scope.body(when),
  }));
  const toTerm = (asAtoms: boolean): Term =>
    conditional(
      branches.map(({ at: when, test, body }) => ({ test: located(when, test), result: bodyTerm(body, asAtoms) })),
      bodyTerm(otherwise, asAtoms),
    );
  return {
    is: "choose",
    at,
    branches,
    otherwise,
    toTerm: hasTerms(otherwise, ...branches.map(({ body }) => body)) ? toTerm : undefined,
  };
}

export function forEach(at: TreeNode, select: Term, body: readonly Statement[]): Statement {
  const toTerm = (asAtoms: boolean): Term => {
    const inner = bodyTerm(body, asAtoms);
    const source = located(at, select);
    return term({
      sequence: repeatedType(select.sequence, inner.sequence),
      parts: [source],
      innerParts: [inner],
      each: (c, visit) =>
        eachFocus(c, source, inner.needs, (focus) => eachItem(inStylesheet(c).movedTo(focus), inner, visit)),
    });
  };
  return { is: "for-each", at, select, sorts: [], body, toTerm: hasTerms(body) ? toTerm : undefined };
}

export const CONTROL: Readonly<Record<string, InstructionReader>> = {
  if: (at, scope) => choice(at, scope, [at], []),
  choose(at, scope) {
    const children = at.children(["when", "otherwise"]);
    const otherwise = children.at(-1)?.xsl === "otherwise" ? children.pop() : undefined;
    children
      .find(({ xsl }) => xsl === "otherwise")
      ?.refuse("XTSE0010", "xsl:otherwise must come once, after every xsl:when.");
    if (children.length === 0) at.refuse("XTSE0010", "xsl:choose needs at least one xsl:when.");
    return choice(at, scope, children, otherwise === undefined ? [] : scope.body(otherwise));
  },
  "for-each"(at, scope) {
    const select = scope.expression(at, "select");
    const { found, rest } = leading(at.content(), "sort");
    const inner = scope.focusedOn(select.sequence.item);
    return forEach(at, sorted(select, sortKeys(found, scope, inner)), inner.body(at, rest));
  },
  sequence: (at, scope) => sequenceOfStatements(at, selectionOrBody(at, scope, "XTSE3185")),
  "perform-sort"(at, scope) {
    const { found, rest } = leading(ownContent(at), "sort");
    if (found.length === 0) at.refuse("XTSE0010", "xsl:perform-sort needs at least one xsl:sort.");
    const source = selection(at, scope, "XTSE1040", rest) ?? bodyTerm(scope.body(at, rest));
    return giving(at, sorted(source, sortKeys(found, scope, scope.focusedOn(source.sequence.item))));
  },
  fork: (at, scope) =>
    sequenceOfStatements(at, scope.body(at, at.children(["sequence", "for-each-group", "fallback"]))),
};
