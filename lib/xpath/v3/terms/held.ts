// What generated code holds a value of XPath 3.1 as, and the ways from one to another.

import { NO_TREE } from "../../../runtime/xpath/node-set.js";
import { type ItemType, isOne, one, type SequenceType } from "../../../runtime/xpath/v3/types/sequence-type.js";
import {
  type AtomicType,
  BOOLEAN,
  DOUBLE,
  INTEGER,
  STRING,
  UNTYPED,
} from "../../../runtime/xpath/v3/values/atomic-types.js";
import {
  double,
  EMPTY,
  itemsOf,
  NodeItem,
  pack,
  packNode,
  packNodes,
  packSet,
  untyped,
} from "../../../runtime/xpath/v3/values/items.js";
import { asNodeSet } from "../../../runtime/xpath/v3/values/nodes.js";
import { ROOT } from "../../../xml/tree.js";
import type { CodeWriter } from "../../codegen/code-writer.js";
import type { Focus, NodeCode, NodeStream, Operand } from "../../codegen/context.js";
import { isNodes } from "../../codegen/paths.js";
import { eachStored, nodeOperand, streamOf } from "../../codegen/streams.js";

/**
 * "string", "number" and "boolean" are one item in a bare JavaScript value: an xs:string, an xs:double or an
 * xs:boolean, unless `atomic` names another type. "any" is a `Sequence`. "text" is a document with nothing but text.
 */
export type Held = Operand & { readonly atomic?: AtomicType };

/** Gets exactly one item. */
export type Visit = (item: Held) => void;

interface BareHolding {
  readonly as: "string" | "number" | "boolean";
  readonly atomic?: AtomicType;
}

export function bareHoldingOf(item: ItemType): BareHolding | undefined {
  if (item.is !== "atomic" || !item.isExact) return undefined;
  if (item.type === UNTYPED) return { as: "string", atomic: UNTYPED };
  if (item.type === STRING) return { as: "string" };
  return item.type === DOUBLE ? { as: "number" } : item.type === BOOLEAN ? { as: "boolean" } : undefined;
}

/** Code for a `Sequence`. */
export function boxed(code: CodeWriter, held: Held): string {
  switch (held.as) {
    case "string":
      return held.atomic === UNTYPED ? code.apply(untyped, held.code) : held.code;
    case "number":
      return held.atomic === INTEGER ? held.code : code.apply(double, held.code);
    case "text":
      return held.boxed;
    case "node":
      return held.optional
        ? code.apply(packNode, held.tree, held.node)
        : `new ${code.use(NodeItem)}(${held.tree}, ${held.node})`;
    case "list":
      return code.apply(packNodes, held.tree, held.nodes);
    case "set":
      return code.apply(packSet, held.code);
    default:
      return held.code;
  }
}

/** Takes a `Sequence` out of its box, as far as its type allows. */
export function narrowed(code: CodeWriter, held: Held, type: SequenceType): Held {
  if (held.as !== "any" || type.mayBeMany) return held;
  const { item } = type;
  if (item.is === "node") {
    const value = code.hold(held.code);
    const field = (name: string, absent: () => string): string =>
      code.constant(
        type.mayBeEmpty ? `${value} === ${code.use(EMPTY)} ? ${absent()} : ${value}.${name}` : `${value}.${name}`,
        name,
      );
    return nodeOperand(
      { tree: field("tree", () => code.use(NO_TREE)), node: field("node", () => "-1"), kind: item.test.kind },
      type.mayBeEmpty,
    );
  }
  const raw = isOne(type) ? bareHoldingOf(item) : undefined;
  if (raw === undefined) return held;
  return { ...raw, code: raw.as === "number" || raw.atomic === UNTYPED ? `(${held.code}).value` : held.code };
}

/** Evaluates the code now, so that it is cheap to repeat. */
export function pinned(code: CodeWriter, held: Held): Held {
  return "code" in held && held.as !== "text" ? { ...held, code: code.hold(held.code) } : held;
}

/** For one item that is known to be a node. */
export function nodeOf(code: CodeWriter, item: Held): NodeCode {
  if (item.as === "node") return item;
  const kind = item.as === "text" ? ROOT : undefined;
  return narrowed(code, { as: "any", code: boxed(code, item) }, one({ is: "node", test: { kind } })) as NodeCode;
}

/** For nodes that are known to be in document order. */
export function streamOfHeld(code: CodeWriter, held: Held): NodeStream {
  if (isNodes(held)) return streamOf(code, held);
  if (held.as === "text") return streamOf(code, nodeOperand(nodeOf(code, held)));
  return streamOf(code, { as: "set", code: code.constant(code.apply(asNodeSet, boxed(code, held)), "set") });
}

export function eachHeld(code: CodeWriter, held: Held, type: SequenceType, visit: Visit): void {
  if (isNodes(held)) {
    eachStored(code, held, (node) => visit(nodeOperand(node)));
  } else if (held.as !== "any") {
    visit(pinned(code, held));
  } else if (type.mayBeMany) {
    eachInArray(code, code.constant(code.apply(itemsOf, held.code), "items"), type.item, visit);
  } else {
    const value = code.hold(held.code);
    code.when(type.mayBeEmpty ? `${value} !== ${code.use(EMPTY)}` : "true", () =>
      visit(itemHeld(code, value, type.item)),
    );
  }
}

export function itemHeld(code: CodeWriter, item: string, type: ItemType): Held {
  return pinned(code, narrowed(code, { as: "any", code: item }, one(type)));
}

/** `index` counts from 0. */
export function eachInArray(
  code: CodeWriter,
  items: string,
  type: ItemType,
  visit: (item: Held, index: string) => void,
): void {
  const index = code.name("index");
  code.loop(`for (let ${index} = 0; ${index} < ${items}.length; ${index}++)`, () =>
    visit(itemHeld(code, `${items}[${index}]`, type), index),
  );
}

/** Holds the items that a loop finds. */
export function gather(code: CodeWriter, type: SequenceType, writeLoop: (visit: Visit) => void): Held {
  if (type.mayBeMany) {
    const items = code.constant("[]", "items");
    writeLoop((item) => code.line(`${items}.push(${boxed(code, item)});`));
    return { as: "any", code: code.constant(code.apply(pack, items)) };
  }
  if (type.item.is === "node") {
    const [tree, node] = [code.variable(code.use(NO_TREE), "tree"), code.variable("-1", "node")];
    writeLoop((item) => {
      const found = nodeOf(code, item);
      code.line(`${tree} = ${found.tree}; ${node} = ${found.node};`);
    });
    return nodeOperand({ tree, node, kind: type.item.test.kind }, type.mayBeEmpty);
  }
  const raw = isOne(type) ? bareHoldingOf(type.item) : undefined;
  const value = code.variable(raw === undefined ? code.use(EMPTY) : "undefined");
  writeLoop((item) =>
    code.line(
      `${value} = ${raw === undefined ? boxed(code, item) : (narrowed(code, item, type) as { code: string }).code};`,
    ),
  );
  return { ...(raw ?? { as: "any" }), code: value };
}

/** The focus on one item of a given type. */
export function focusOnItem(code: CodeWriter, item: Held, type: ItemType, position: string, size: string): Focus {
  if (item.as === "node" || item.as === "text") {
    const { tree, node, kind } = nodeOf(code, item);
    return { tree, node, kind, position, size };
  }
  if (type.is !== "item" && type.is !== "node") return { tree: "null", node: boxed(code, item), item, position, size };
  const value = code.hold(boxed(code, item));
  const tree = code.constant(`${value} instanceof ${code.use(NodeItem)} ? ${value}.tree : null`, "tree");
  return { tree, node: code.constant(`${tree} === null ? ${value} : ${value}.node`, "node"), item, position, size };
}
