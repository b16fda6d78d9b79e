import { nextNamed } from "../../runtime/xpath/name-search.js";
import type { NodeTest } from "../../runtime/xpath/nodes.js";
import { attributeNamed, lastChild } from "../../runtime/xpath/nodes.js";
import { type SiblingStep, siblingsOf } from "../../runtime/xpath/siblings.js";
import { expandedName } from "../../xml/names.js";
import { ATTRIBUTE, ELEMENT, NAMESPACE, nameKey, ROOT } from "../../xml/tree.js";
import type { Axis } from "../syntax.js";
import { type CodeWriter, quote } from "./code-writer.js";
import type { NodeCode, NodeStream, Shape } from "./context.js";
import { SINGLE } from "./streams.js";

/** The `nameKey` that a test asks for, if it names one. */
export function keyOf({ kind, uri, local }: NodeTest): string | undefined {
  return kind === undefined || uri === undefined || local === undefined
    ? undefined
    : nameKey(kind, expandedName(uri, local));
}

export function testCode(test: NodeTest, { tree, node, kind }: NodeCode): string {
  if (test.kind === undefined) return "true";
  if (kind !== undefined && kind !== test.kind) return "false";
  const key = keyOf(test);
  if (key !== undefined) return `${tree}.keys[${tree}.names[${node}]] === ${quote(key)}`;
  const isKind = kind === undefined ? `${tree}.kinds[${node}] === ${test.kind}` : "true";
  if (test.local !== undefined) return `${isKind} && ${tree}.name(${node}).local === ${quote(test.local)}`;
  return test.uri === undefined ? isKind : `${isKind} && ${tree}.name(${node}).uri === ${quote(test.uri)}`;
}

function childrenStart({ tree, node, kind }: NodeCode): string {
  return kind === ELEMENT || kind === ROOT ? `${tree}.starts[${node}]` : `${tree}.childrenStart(${node})`;
}

/** A namespace node is stored apart. For `following` and `preceding`, it stands where its element starts. */
function placeOf({ tree, node, kind }: NodeCode, offset: string, otherwise: string): string {
  if (kind !== undefined && kind !== NAMESPACE) return otherwise;
  return `(${tree}.kinds[${node}] === ${NAMESPACE} ? ${tree}.parents[${node}]${offset} : ${otherwise})`;
}

/** Of an axis whose nodes lie in a row: the first, and the one after the last. */
function rangeOf(axis: Axis, from: NodeCode): [first: string, stop: string] | undefined {
  const { tree, node } = from;
  if (axis === "following") return [placeOf(from, " + 1", `${tree}.ends[${node}]`), `${tree}.size`];
  if (axis === "descendant") return [`${node} + 1`, `${tree}.ends[${node}]`];
  return axis === "descendant-or-self" ? [node, `${tree}.ends[${node}]`] : undefined;
}

/** The header of a loop in which `next` takes only the nodes with the name that `test` asks for, if the axis allows that. */
function loopOverNamed(code: CodeWriter, axis: Axis, test: NodeTest, from: NodeCode, next: string): string | undefined {
  const [range, key] = [rangeOf(axis, from), keyOf(test)];
  if (range === undefined || key === undefined || test.kind === ATTRIBUTE) return undefined;
  const end = code.name("end");
  const search = `${next} = ${code.apply(nextNamed, from.tree, next, end, quote(key))}`;
  return `for (let ${next} = ${range[0]}, ${end} = ${range[1]}; (${search}) < ${end}; ${next}++)`;
}

/** The header of a loop in which `next` takes each node of the axis, and what else such a node must satisfy. */
function loopOver(code: CodeWriter, axis: Axis, from: NodeCode, next: string): [header: string, condition?: string] {
  const { tree, node } = from;
  const end = code.name("end");
  const upwards = (first: string, stop: string, advance: string = `${next}++`): string =>
    `for (let ${next} = ${first}, ${end} = ${stop}; ${next} < ${end}; ${advance})`;
  const chain = (first: string, link: string): string =>
    `for (let ${next} = ${first}; ${next} >= 0; ${next} = ${link})`;
  const toSibling = `${next} = ${tree}.ends[${next}]`;
  const range = rangeOf(axis, from);
  if (range !== undefined) return [upwards(...range)];
  switch (axis) {
    case "attribute":
      return [upwards(`${node} + 1`, childrenStart(from))];
    case "child":
      return [upwards(childrenStart(from), `${tree}.ends[${node}]`, toSibling)];
    case "following-sibling": {
      const stop = `${tree}.kinds[${node}] < ${ROOT} ? ${tree}.ends[${tree}.parents[${node}]] : 0`;
      return [upwards(`${tree}.ends[${node}]`, stop, toSibling)];
    }
    case "preceding":
      return [
        `for (let ${end} = ${placeOf(from, "", node)}, ${next} = ${end} - 1; ${next} > 0; ${next}--)`,
        `${tree}.ends[${next}] <= ${end}`,
      ];
    case "preceding-sibling":
      return [chain(`${tree}.previousSibling(${node})`, `${tree}.previousSibling(${next})`)];
    case "ancestor":
      return [chain(`${tree}.parents[${node}]`, `${tree}.parents[${next}]`)];
    case "ancestor-or-self":
      return [chain(node, `${tree}.parents[${next}]`)];
    default:
      return [`for (const ${next} of ${tree}.namespacesOf(${node}))`];
  }
}

const PASSES_ATTRIBUTES: ReadonlySet<Axis> = new Set(["descendant", "descendant-or-self", "following", "preceding"]);

export function kindOnAxis(axis: Axis, test: NodeTest, from: number | undefined): number | undefined {
  if (axis === "attribute") return ATTRIBUTE;
  if (axis === "namespace") return NAMESPACE;
  return test.kind ?? (axis === "self" ? from : undefined);
}

/** Code for the node of a step that names an attribute, which needs no loop. `from` may be `NO_NODE`. */
export function firstOnAxis(
  code: CodeWriter,
  axis: Axis,
  test: NodeTest,
  tree: string,
  from: string,
): string | undefined {
  const key = keyOf(test);
  if (key === undefined || axis !== "attribute") return undefined;
  return code.apply(attributeNamed, tree, from, quote(key));
}

/** For a step on a sibling axis: its `NodeStream.whole`. `from` may be `NO_NODE`. */
export function wholeOnAxis(code: CodeWriter, axis: Axis, test: NodeTest, from: NodeCode): NodeStream["whole"] {
  const key = keyOf(test);
  const isWildcard = key === undefined && (test.uri ?? test.local) !== undefined;
  if (!axis.endsWith("-sibling") || isWildcard) return undefined;
  const step: SiblingStep = { isFollowing: axis === "following-sibling", kind: test.kind, key };
  return () => code.constant(code.apply(siblingsOf, "run", from.tree, from.node, code.use(step)), "set");
}

/** The nodes that pass `test` on an axis from one node, in the axis's own direction. */
export function axisStream(code: CodeWriter, axis: Axis, test: NodeTest, from: NodeCode): NodeStream {
  const { tree } = from;
  const kind = kindOnAxis(axis, test, from.kind);
  const shape = shapeOfStep(SINGLE, axis, test);
  const each = (visit: (node: NodeCode) => void): void => {
    if (axis === "self") {
      code.when(testCode(test, from), () => visit({ ...from, kind }));
    } else if (axis === "attribute" && shape.single) {
      const node = code.constant(firstOnAxis(code, axis, test, tree, from.node) as string, "attribute");
      code.when(`${node} >= 0`, () => visit({ tree, node, kind }));
    } else if (axis === "parent") {
      const node = code.constant(`${tree}.parents[${from.node}]`, "parent");
      code.when(`${node} >= 0 && ${testCode(test, { tree, node })}`, () => visit({ tree, node, kind }));
    } else {
      const node = code.name("node");
      const named = loopOverNamed(code, axis, test, from, node);
      if (named !== undefined) {
        code.loop(named, () => visit({ tree, node, kind }));
        return;
      }
      const [header, condition] = loopOver(code, axis, from, node);
      const conditions = [testCode(test, { tree, node, kind: kindOnAxis(axis, {}, undefined) }), condition ?? "true"];
      if (test.kind === undefined && PASSES_ATTRIBUTES.has(axis)) {
        conditions.push(`(${tree}.kinds[${node}] !== ${ATTRIBUTE} || ${node} === ${from.node})`);
      }
      code.loop(header, () =>
        code.when(conditions.filter((part) => part !== "true").join(" && ") || "true", () =>
          visit({ tree, node, kind }),
        ),
      );
    }
  };
  return { ...shape, tree, kind, each };
}

/** The children that pass `test`, last first. */
export function childrenBackwards(code: CodeWriter, test: NodeTest, from: NodeCode): NodeStream {
  const { tree } = from;
  const each = (visit: (node: NodeCode) => void): void => {
    const node = code.name("node");
    const first = code.apply(lastChild, tree, from.node);
    code.loop(`for (let ${node} = ${first}; ${node} >= 0; ${node} = ${tree}.previousSibling(${node}))`, () =>
      code.when(testCode(test, { tree, node }), () => visit({ tree, node, kind: test.kind })),
    );
  };
  return { single: false, ordered: false, distinct: true, disjoint: true, tree, kind: test.kind, each };
}

/** What a step makes of source nodes that do not repeat. */
export function shapeOfStep({ single, ordered, disjoint }: Shape, axis: Axis, test: NodeTest): Shape {
  const shape = (isOrdered: boolean, isDistinct: boolean, isDisjoint: boolean): Shape => ({
    single: false,
    ordered: isOrdered,
    distinct: isDistinct,
    disjoint: isDisjoint,
  });
  switch (axis) {
    case "self":
      return { single, ordered, disjoint, distinct: true };
    case "attribute":
    case "namespace":
      return single && keyOf(test) !== undefined ? SINGLE : shape(ordered, true, true);
    case "child":
      return shape(ordered && disjoint, true, disjoint);
    case "descendant":
    case "descendant-or-self":
      return shape(ordered && disjoint, disjoint, false);
    case "parent":
      return single ? SINGLE : shape(false, false, false);
    case "following-sibling":
      return shape(single, single, single);
    case "preceding-sibling":
      return shape(false, single, single);
    case "following":
      return shape(single, single, false);
    default:
      return shape(false, single, false);
  }
}
