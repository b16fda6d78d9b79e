// Predicates on any sequence: section 3.2.1 of XPath 3.1.

import { filterByValue } from "../../../runtime/xpath/v3/operators/filters.js";
import type { SequenceType } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { isCatchable } from "../../../runtime/xpath/v3/values/errors.js";
import { countOf, itemAtPosition, slice } from "../../../runtime/xpath/v3/values/items.js";
import { type Compiler, definitionOf } from "../../codegen/context.js";
import { predicateCode, wantedPosition, wantsFirst } from "../../codegen/predicates.js";
import { boundsOf, writeRange } from "../../codegen/ranges.js";
import { goesSideways, onlyIfReused } from "../../codegen/reuse.js";
import {
  type Expression,
  filterOf,
  HAS_EFFECTS,
  isPositional,
  NEEDS_FOCUS,
  NEEDS_POSITION,
  NEEDS_SIZE,
  subexpressions,
} from "../../syntax.js";
import { firstItem } from "./conversions.js";
import { boxed, gather, type Held } from "./held.js";
import { eachFocus, predicateOf } from "./paths.js";
import { eachItem, evaluated, isStreamed, operandOf, sequenceCode, shared, type Term, term } from "./term.js";

export function filter(source: Term, given: Term): Term {
  const predicate = predicateOf(given);
  const wanted = wantedPosition(predicate);
  if (source.members !== undefined && wantsFirst(predicate)) return firstItem(source);
  const sequence = {
    ...source.sequence,
    mayBeEmpty: true,
    mayBeMany: source.sequence.mayBeMany && wanted === undefined,
  };
  const whole = (write: (c: Compiler, value: string) => string): Term =>
    term({
      sequence,
      parts: [source],
      innerParts: [given],
      isOrdered: source.type === "node-set",
      operand: (c) => ({ as: "any", code: c.code.constant(write(c, c.code.hold(sequenceCode(c, source)))) }),
    });
  if (wanted === undefined && isPositional(predicate) && !(given.needs & (NEEDS_FOCUS | HAS_EFFECTS))) {
    return whole((c, value) => c.code.apply(filterByValue, value, sequenceCode(c, given)));
  }
  if (source.type === "node-set") return shared(filterOf(source, [predicate]), sequence);
  if (wanted !== undefined && (!isStreamed(source) || wanted.needs & NEEDS_SIZE)) {
    return whole((c, value) =>
      c.code.apply(itemAtPosition, value, c.at({ ...c.focus, size: c.code.apply(countOf, value) }).number(wanted)),
    );
  }
  const bounds = isStreamed(source) ? undefined : boundsOf(predicate);
  if (wanted !== undefined && wanted.is !== "number") return picked(source, predicate, wanted, sequence);
  if (bounds === undefined) return scanned(source, predicate, sequence);
  return whole((c, value) => {
    const { code } = c;
    const { from, to, isExact } = writeRange(c, bounds, code.constant(code.apply(countOf, value), "size"));
    const result = code.variable(code.apply(slice, value, from, to));
    const all = scanned(evaluated({ as: "any", code: value }, source.sequence), predicate, sequence);
    if (bounds.some(({ limit }) => limit.type !== "number"))
      code.when(`!${isExact}`, () =>
        code.line(
          `${result} = ${boxed(
            code,
            gather(code, sequence, (visit) => eachItem(c, all, visit)),
          )};`,
        ),
      );
    return result;
  });
}

/** A range may be far longer than its reader needs, and so may an axis to either side. */
function mayBeVast(expression: Expression): boolean {
  const isSideways = expression.is === "step" && goesSideways(expression);
  return isSideways || definitionOf(expression)?.ends !== undefined || subexpressions(expression).some(mayBeVast);
}

/** `(a ! b)[$i]`. A loop that only changes the position has all the items made once, unless one of them fails. */
function picked(source: Term, predicate: Term, wanted: Expression, sequence: SequenceType): Term {
  const lazily = scanned(source, predicate, sequence);
  const writeAll = (c: Compiler): string => {
    const { code } = c;
    const all = code.variable("null", "all");
    code.block("try", () => code.line(`${all} = ${sequenceCode(c, source)};`));
    code.block("catch (error)", () => code.line(`if (!${code.apply(isCatchable, "error")}) throw error;`));
    code.scans++;
    return all;
  };
  return term({
    sequence,
    parts: [lazily],
    operand(c): Held {
      const { code } = c;
      const all = mayBeVast(source) ? undefined : onlyIfReused(c, source, () => writeAll(c));
      if (all === undefined) return operandOf(c, lazily);
      const item = code.variable(all, "item");
      code.block(`if (${all} === null)`, () => code.line(`${item} = ${sequenceCode(c, lazily)};`));
      code.block(`else if (${code.apply(countOf, all)} > 0)`, () =>
        code.line(`${item} = ${code.apply(itemAtPosition, all, c.number(wanted))};`),
      );
      return { as: "any", code: item };
    },
  });
}

/** A filter that tests each item. */
function scanned(source: Term, predicate: Term, sequence: SequenceType): Term {
  const wanted = wantedPosition(predicate);
  const needs = predicate.needs | (isPositional(predicate) ? NEEDS_POSITION : 0);
  return term({
    sequence,
    parts: [source],
    innerParts: [predicate],
    each: (c, visit) =>
      c.code.exitable((exit) =>
        eachFocus(c, source, needs, (focus, item) =>
          c.code.when(predicateCode(c, predicate, focus), () => {
            visit(item);
            if (wanted !== undefined) c.code.line(exit);
          }),
        ),
      ),
  });
}
