// The patterns of XSLT 3.0 that are more than a path of child steps: section 5.5.3.

import type { NodeTest } from "../../../runtime/xpath/nodes.js";
import { ONE_BOOLEAN, ONE_DOUBLE } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { meansNoMatch, selectionIn } from "../../../runtime/xslt/v3/rules.js";
import { focusOn } from "../../../xpath/codegen/context.js";
import { predicateCode } from "../../../xpath/codegen/predicates.js";
import { type Expression, isStable, NEEDS_NODE, NEEDS_TREE } from "../../../xpath/syntax.js";
import { logic } from "../../../xpath/v3/terms/control.js";
import { exists } from "../../../xpath/v3/terms/conversions.js";
import { axisStep, inDocumentOrder, intersection, slash, THE_CONTEXT_NODE } from "../../../xpath/v3/terms/paths.js";
import { type Term, term } from "../../../xpath/v3/terms/term.js";
import { matchCode } from "../../codegen/rules/patterns.js";
import type { PathPattern } from "../../model.js";

/** A part of a pattern in both forms: as the expression that it looks like, and as what is quick to match. */
export interface Alternative extends PathPattern {
  readonly selects: Term;
  readonly isRelative: boolean;
  /** It selects a node only from that node's parent, so two such can be combined node by node. */
  readonly isOneStep?: boolean;
  /** Each node that it matches passes one of these, which are quicker to try. */
  readonly tests: readonly NodeTest[];
}

/** An error in a pattern, other than a circular definition, only means that the node does not match (section 5.5.4). */
export function orFalse(test: Expression): Term {
  const isPosition = test.type === "number";
  return term({
    sequence: isPosition ? ONE_DOUBLE : ONE_BOOLEAN,
    parts: [test],
    operand(c) {
      const { code } = c;
      const result = code.variable(isPosition ? "0" : "false");
      code.block("try", () =>
        code.line(`${result} = ${isPosition ? c.number(test) : predicateCode(c, test, c.focus)};`),
      );
      code.block("catch (error)", () => code.line(`if (!${code.apply(meansNoMatch, "error")}) throw error;`));
      return { as: isPosition ? "number" : "boolean", code: result };
    },
  });
}

/** Whether the context node is among those that are selected. Each start is evaluated once, for all the nodes below it. */
function amongSelected(selects: Term, isRelative: boolean): Term {
  return term({
    sequence: ONE_BOOLEAN,
    innerParts: [selects],
    needs: NEEDS_TREE | NEEDS_NODE,
    operand(c) {
      const { code, focus } = c;
      const { tree, node } = focus;
      const known = code.constant(code.apply(selectionIn, "run", code.useToken(selects), tree), "selection");
      const start = code.name("start");
      const [first, next] = isRelative ? [node, `${tree}.parents[${start}]`] : [`${tree}.top`, "-1"];
      code.loop(`for (let ${start} = ${first}; ${start} >= 0; ${start} = ${next})`, () =>
        code.when(`!${known}.starts.has(${start})`, () => {
          c.at(focusOn({ tree, node: start }))
            .nodes(inDocumentOrder(selects, "XPTY0004"))
            .each((found) => code.line(`if (${found.tree} === ${tree}) ${known}.nodes.add(${found.node});`));
          code.line(`${known}.starts.add(${start});`);
        }),
      );
      return { as: "boolean", code: code.constant(`${known}.nodes.has(${node})`) };
    },
  });
}

/** Section 5.5.3: a node matches if the expression selects it, from the node or from some ancestor. */
export function generally(
  selects: Term,
  isRelative: boolean,
  tests: readonly NodeTest[],
  defaultPriority: number = 0.5,
): Alternative {
  const starts = axisStep(THE_CONTEXT_NODE, { axis: "ancestor-or-self", test: {}, predicates: [] });
  const isSelected = isStable(selects)
    ? amongSelected(selects, isRelative)
    : exists(intersection("intersect", THE_CONTEXT_NODE, isRelative ? slash(starts, selects) : selects));
  const mayMatch = tests.map((test) => exists(axisStep(THE_CONTEXT_NODE, { axis: "self", test, predicates: [] })));
  const anchor = orFalse(logic("and", [logic("or", mayMatch), isSelected]));
  return { selects, isRelative, tests, anchor, steps: [], defaultPriority };
}

export function testsOf(alternatives: readonly Alternative[]): NodeTest[] {
  return alternatives.flatMap(({ tests }) => tests);
}

/** It matches what one of `some` does, if `others` do too or, with `except`, if they do not. */
export function matchingUpwards(
  whole: Alternative,
  some: readonly Alternative[],
  operator?: "intersect" | "except",
  others: readonly Alternative[] = [],
): Alternative {
  const anchor = term({
    sequence: ONE_BOOLEAN,
    innerParts: [whole.selects],
    needs: NEEDS_TREE | NEEDS_NODE,
    operand(c) {
      const { code, focus } = c;
      const matches = code.variable(matchCode(c, some, focus), "matches");
      if (operator !== undefined)
        code.when(matches, () =>
          code.line(`${matches} = ${operator === "except" ? "!" : ""}${matchCode(c, others, focus)};`),
        );
      return { as: "boolean", code: matches };
    },
  });
  return { ...whole, anchor: orFalse(anchor), isOneStep: some.every(({ isOneStep }) => isOneStep) };
}
