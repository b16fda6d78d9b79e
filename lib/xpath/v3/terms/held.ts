// The forms in which generated code holds a value of XPath 3.1, and the ways between them.
import { ROOT } from "../../../xml/tree.js";
import type { CodeWriter } from "../../codegen/code-writer.js";
import type { Focus, NodeCode, NodeStream, Operand } from "../../codegen/context.js";
import { isNodes } from "../../codegen/paths.js";
import { eachStored, nodeOperand, streamOf } from "../../codegen/streams.js";
import { NO_TREE } from "../../node-set.js";
import { type ItemType, isOne, one, type SequenceType } from "../types/sequence-type.js";
import { type AtomicType, BOOLEAN, DOUBLE, INTEGER, STRING, UNTYPED } from "../values/atomic-types.js";
import { double, EMPTY, itemsOf, NodeItem, pack, packNode, packNodes, packSet, untyped } from "../values/items.js";
import { asNodeSet } from "../values/nodes.js";

/**
 * "string", "number" and "boolean" are one item in a bare JavaScript value: an xs:string, an xs:double or an
 * xs:boolean, unless `atomic` names another type. "any" is a `Sequence`. "text" is a document with nothing but text.
 */
export type Held = Operand & { readonly atomic?: AtomicType };

/** Gets exactly one item. */
export type Visit = (item: Held) => void;

interface RawForm {
  readonly form: "string" | "number" | "boolean";
  readonly atomic?: AtomicType;
}

export function rawFormOf(item: ItemType): RawForm | undefined {
  if (item.is !== "atomic" || !item.isExact) return undefined;
  if (item.type === UNTYPED) return { form: "string", atomic: UNTYPED };
  if (item.type === STRING) return { form: "string" };
  return item.type === DOUBLE ? { form: "number" } : item.type === BOOLEAN ? { form: "boolean" } : undefined;
}

/** Code for a `Sequence`. */
export function boxed(code: CodeWriter, held: Held): string {
  switch (held.form) {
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
  if (held.form !== "any" || type.mayBeMany) return held;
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
  const raw = isOne(type) ? rawFormOf(item) : undefined;
  if (raw === undefined) return held;
  return { ...raw, code: raw.form === "number" || raw.atomic === UNTYPED ? `(${held.code}).value` : held.code };
}

/** Evaluates the code now, so that it is cheap to repeat. */
export function pinned(code: CodeWriter, held: Held): Held {
  return "code" in held && held.form !== "text" ? { ...held, code: code.hold(held.code) } : held;
}

/** For one item that is known to be a node. */
export function nodeOf(code: CodeWriter, item: Held): NodeCode {
  if (item.form === "node") return item;
  const kind = item.form === "text" ? ROOT : undefined;
  return narrowed(code, { form: "any", code: boxed(code, item) }, one({ is: "node", test: { kind } })) as NodeCode;
}

/** For nodes that are known to be in document order. */
export function streamOfHeld(code: CodeWriter, held: Held): NodeStream {
  if (isNodes(held)) return streamOf(code, held);
  if (held.form === "text") return streamOf(code, nodeOperand(nodeOf(code, held)));
  return streamOf(code, { form: "set", code: code.constant(code.apply(asNodeSet, boxed(code, held)), "set") });
}

export function eachHeld(code: CodeWriter, held: Held, type: SequenceType, visit: Visit): void {
  if (isNodes(held)) {
    eachStored(code, held, (node) => visit(nodeOperand(node)));
  } else if (held.form !== "any") {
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
  return pinned(code, narrowed(code, { form: "any", code: item }, one(type)));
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
    return { form: "any", code: code.constant(code.apply(pack, items)) };
  }
  if (type.item.is === "node") {
    const [tree, node] = [code.variable(code.use(NO_TREE), "tree"), code.variable("-1", "node")];
    writeLoop((item) => {
      const found = nodeOf(code, item);
      code.line(`${tree} = ${found.tree}; ${node} = ${found.node};`);
    });
    return nodeOperand({ tree, node, kind: type.item.test.kind }, type.mayBeEmpty);
  }
  const raw = isOne(type) ? rawFormOf(type.item) : undefined;
  const value = code.variable(raw === undefined ? code.use(EMPTY) : "undefined");
  writeLoop((item) =>
    code.line(
      `${value} = ${raw === undefined ? boxed(code, item) : (narrowed(code, item, type) as { code: string }).code};`,
    ),
  );
  return { ...(raw ?? { form: "any" }), code: value };
}

/** The focus on one item of a given type. */
export function focusOnItem(code: CodeWriter, item: Held, type: ItemType, position: string, size: string): Focus {
  if (item.form === "node" || item.form === "text") {
    const { tree, node, kind } = nodeOf(code, item);
    return { tree, node, kind, position, size };
  }
  if (type.is !== "item" && type.is !== "node") return { tree: "null", node: boxed(code, item), item, position, size };
  const value = code.hold(boxed(code, item));
  const tree = code.constant(`${value} instanceof ${code.use(NodeItem)} ? ${value}.tree : null`, "tree");
  return { tree, node: code.constant(`${tree} === null ? ${value} : ${value}.node`, "node"), item, position, size };
}
