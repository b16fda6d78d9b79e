import { predicateHolds } from "../../../runtime/xpath/v3/operators/filters.js";
import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import {
  ANY_NODE,
  atomicTypeOf,
  commonItemType,
  type ItemType,
  isNumbers,
  many,
  nodeType,
  ONE_BOOLEAN,
  ONE_DOUBLE,
  one,
  repeatedType,
} from "../../../runtime/xpath/v3/types/sequence-type.js";
import { itemsOf } from "../../../runtime/xpath/v3/values/items.js";
import {
  asNodeSet,
  pathResult,
  requireDocument,
  requireNode,
  sharedNodes,
} from "../../../runtime/xpath/v3/values/nodes.js";
import { ROOT } from "../../../xml/tree.js";
import { keyOf, kindOnAxis } from "../../codegen/axes.js";
import { quote } from "../../codegen/code-writer.js";
import type { Compiler, Focus, NodeStream } from "../../codegen/context.js";
import { writeWithFocus } from "../../codegen/focus-errors.js";
import { picksOne } from "../../codegen/predicates.js";
import { allNodes } from "../../codegen/reuse.js";
import { eachStored, nodeOperand, setCode, sizeOf, store, streamOf } from "../../codegen/streams.js";
import { CONTEXT, NEEDS_POSITION, NEEDS_SIZE, needsOf, ROOT_NODE, type Step, stepFrom } from "../../syntax.js";
import { preceded } from "./control.js";
import { itemNumber, ofOnlyItem, treated, truthOf } from "./conversions.js";
import { eachInArray, focusOnItem, type Held, nodeOf } from "./held.js";
import { appendTo, contextTerm, type FocusType } from "./primaries.js";
import { eachItem, sequenceCode, shared, type Term, term } from "./term.js";

export const THE_ROOT: Term = shared(ROOT_NODE, one(nodeType({ kind: ROOT })));
export const THE_CONTEXT_NODE: Term = shared(CONTEXT, one(ANY_NODE));

/** The paths that `anchored` has wrapped, so that a union of them can share one check. */
const unchecked = new WeakMap<Term, Term>();

/** Checks what a path starts from, unless that is known to be right. */
export function anchored(path: Term, start: "node" | "root", focus: FocusType | undefined): Term {
  if (focus === undefined) return contextTerm(focus);
  if (start === "node" && focus.item.is === "node" && !focus.mayBeAbsent) return path;
  const check = ({ code, focus: held }: Compiler): void => {
    if (start === "root") code.line(`${code.apply(requireDocument, held.tree, held.node)};`);
    else if (held.kind === undefined) code.line(`${code.apply(requireNode, held.tree, held.node)};`);
  };
  const checkedPath: Term = { ...preceded([], check, path), isHarmless: true };
  if (start === "node") unchecked.set(checkedPath, path);
  return checkedPath;
}

/** Nodes in document order. `code` is the error for any other item. */
export function inDocumentOrder(source: Term, code: string): Term {
  if (source.type === "node-set") return source;
  const { item, mayBeEmpty, mayBeMany } = source.sequence;
  return term({
    sequence: { item: item.is === "node" ? item : ANY_NODE, mayBeEmpty, mayBeMany },
    parts: [source],
    isOrdered: true,
    nodes: (c) =>
      streamOf(c.code, {
        as: "set",
        code: c.code.constant(c.code.apply(asNodeSet, sequenceCode(c, source), quote(code)), "set"),
      }),
  });
}

/** A predicate as 1.0's passes take it: a test, or one number. */
export function predicateOf(given: Term): Term {
  const { sequence } = given;
  if (given.type !== "any") return given;
  if (isNumbers(sequence) && !sequence.mayBeMany) {
    return term({
      sequence: ONE_DOUBLE,
      parts: [given],
      operand: (c) => ({ as: "number", code: ofOnlyItem(c, given, "NaN", (item) => itemNumber(c.code, item)) }),
    });
  }
  const type = atomicTypeOf(sequence);
  if (sequence.item.is === "node" || (type !== undefined && type.family !== "abstract" && !isNumbers(sequence)))
    return truthOf(given);
  return term({
    sequence: ONE_BOOLEAN,
    parts: [given],
    needs: NEEDS_POSITION,
    operand: (c) => ({ as: "boolean", code: c.code.apply(predicateHolds, sequenceCode(c, given), c.focus.position) }),
  });
}

export function typeOnAxis({ axis, test }: Pick<Step, "axis" | "test">, from: ItemType): ItemType {
  if (axis === "self" && test.kind === undefined && from.is === "node") return from;
  return nodeType(test.kind === undefined ? { kind: kindOnAxis(axis, test, undefined) } : test);
}

export function axisStep(given: Term, step: Step): Term {
  const source = inDocumentOrder(given, "XPTY0019");
  const { axis, test, predicates } = step;
  const isSingle =
    axis === "self" || axis === "parent" || (axis === "attribute" && keyOf(test) !== undefined) || picksOne(predicates);
  const sequence = {
    item: typeOnAxis(step, source.sequence.item),
    mayBeEmpty: true,
    mayBeMany: source.sequence.mayBeMany || !isSingle,
  };
  const path = stepFrom(source.is === "context" ? CONTEXT : source, step);
  return path === source ? source : shared(path, sequence);
}

/** Writes a loop in which each item is the context item. `needs` is what the body asks of its focus. */
export function eachFocus(c: Compiler, source: Term, needs: number, visit: (focus: Focus, item: Held) => void): void {
  const { code } = c;
  const { item: type, mayBeMany } = source.sequence;
  const visitItem = (item: Held, position: string, size: string): void => {
    const focus = focusOnItem(code, item, type, position, size);
    writeWithFocus(code, focus, () => visit(focus, item));
  };
  if (!mayBeMany || !(needs & (NEEDS_POSITION | NEEDS_SIZE))) {
    eachItem(c, source, (item) => visitItem(item, "1", "1"));
  } else if (!(needs & NEEDS_SIZE)) {
    const position = code.variable("0", "position");
    eachItem(c, source, (item) => visitItem(item, code.constant(`++${position}`, "position"), "0"));
  } else if (source.type === "node-set") {
    const stored = store(code, c.nodes(source));
    eachStored(code, stored, (node, index) => visitItem(nodeOperand(node), `(${index} + 1)`, sizeOf(stored)));
  } else {
    const items = code.constant(code.apply(itemsOf, sequenceCode(c, source)), "items");
    eachInArray(code, items, type, (item, index) => visitItem(item, `(${index} + 1)`, `${items}.length`));
  }
}

/** `!` */
export function simpleMap(source: Term, body: Term): Term {
  return term({
    sequence: repeatedType(source.sequence, body.sequence),
    parts: [source],
    innerParts: [body],
    isOrdered: !source.sequence.mayBeMany && body.type === "node-set",
    each: (c, visit) => eachFocus(c, source, body.needs, (focus) => eachItem(c.at(focus), body, visit)),
  });
}

/** `/` before anything but an axis step. It goes through its left side as that stands, and sorts only resulting nodes. */
export function slash(given: Term, body: Term): Term {
  if (body.is === "context") return inDocumentOrder(given, "XPTY0019");
  const source =
    given.sequence.item.is === "node"
      ? given
      : treated(given, { ...given.sequence, item: ANY_NODE }, role('The left side of "/"', "XPTY0019"));
  const all = simpleMap(source, body);
  const { item } = body.sequence;
  if (item.is === "item") {
    const operand = (c: Compiler): Held => {
      const items = c.code.constant("[]", "items");
      appendTo(c, items, all);
      return { as: "any", code: c.code.constant(c.code.apply(pathResult, items)) };
    };
    return term({ sequence: all.sequence, parts: [all], operand });
  }
  if (item.is !== "node") return all;
  const isInOrder = all.type === "node-set";
  const nodes = (c: Compiler): NodeStream => ({
    tree: null,
    kind: item.test.kind,
    single: !all.sequence.mayBeMany,
    ordered: isInOrder,
    distinct: isInOrder,
    disjoint: !all.sequence.mayBeMany,
    each: (visit) => eachItem(c, all, (node) => visit(nodeOf(c.code, node))),
  });
  return term({ sequence: all.sequence, parts: [all], isOrdered: true, nodes });
}

export function unionOf(given: readonly Term[], focus: FocusType | undefined): Term {
  const operands = given.map((operand) => inDocumentOrder(unchecked.get(operand) ?? operand, "XPTY0004"));
  const item = operands.map(({ sequence }) => sequence.item).reduce(commonItemType);
  const union = shared({ is: "union", type: "node-set", needs: needsOf(operands), operands }, many(item));
  return given.some((operand) => unchecked.has(operand)) ? anchored(union, "node", focus) : union;
}

export function intersection(operator: "intersect" | "except", first: Term, second: Term): Term {
  const [left, right] = [first, second].map((operand) => inDocumentOrder(operand, "XPTY0004"));
  return term({
    sequence: { ...left.sequence, mayBeEmpty: true },
    parts: [left, right],
    isOrdered: true,
    nodes(c): NodeStream {
      const sets = [left, right].map((operand) => c.code.hold(setCode(c.code, store(c.code, allNodes(c, operand)))));
      c.code.scans++;
      return streamOf(c.code, {
        as: "set",
        code: c.code.constant(c.code.apply(sharedNodes, ...sets, String(operator === "intersect")), "set"),
      });
    },
  });
}
