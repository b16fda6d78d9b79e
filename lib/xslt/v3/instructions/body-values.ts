// A sequence constructor that runs for its value, and not into the result: as a sequence, as text or as a tree.

import type { SourceFile } from "../../../base/source-file.js";
import { TreeBuilder } from "../../../output/tree-builder.js";
import { leafNode, textDocument } from "../../../runtime/xpath/v3/tiny-trees.js";
import { ANY_ITEMS, exactly, nodeType, ONE_STRING, one } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { UNTYPED } from "../../../runtime/xpath/v3/values/atomic-types.js";
import { SequenceWriter, TreeWriter } from "../../../runtime/xslt/v3/writers.js";
import type { TreeNode } from "../../../xml/tree.js";
import { ELEMENT, ROOT, TEXT } from "../../../xml/tree.js";
import type { CodeWriter } from "../../../xpath/codegen/code-writer.js";
import type { Compiler } from "../../../xpath/codegen/context.js";
import { nodeOperand } from "../../../xpath/codegen/streams.js";
import type { Expression } from "../../../xpath/syntax.js";
import {
  HAS_EFFECTS,
  NEEDS_FOCUS,
  NEEDS_LOCALS,
  NEEDS_NODE,
  NEEDS_POSITION,
  NEEDS_SIZE,
  NEEDS_TRANSFORM,
  NEEDS_TREE,
} from "../../../xpath/syntax.js";
import type { Held } from "../../../xpath/v3/terms/held.js";
import { NOTHING, sequenceOf } from "../../../xpath/v3/terms/primaries.js";
import type { Term } from "../../../xpath/v3/terms/term.js";
import { term } from "../../../xpath/v3/terms/term.js";
import type { StyleCompiler } from "../../codegen/compiler.js";
import { inStylesheet } from "../../codegen/compiler.js";
import { gatherString, makesOnlyText } from "../../codegen/text.js";
import type { Instruction } from "../../model.js";
import { instructionsIn, partsOf } from "../../walk.js";
import type { Statement } from "../model.js";
import type { Element } from "../read/element.js";
import { simpleContent } from "../read/simple-content.js";
import type { Declaring } from "./statements.js";
import { located } from "./statements.js";

/** What a term that runs instructions is made of. */
function partsOfBody(body: readonly Instruction[]): {
  parts: Expression[];
  innerParts: Expression[];
  needs: number;
} {
  const all = [...instructionsIn(body)];
  const innerParts = all
    .map(partsOf)
    .flatMap(({ expressions, innerExpressions = [] }) => [...expressions, ...innerExpressions]);
  const handsFocusOn = all.some(
    (inner) => inner.is === "call-template" || ("attributeSets" in inner && inner.attributeSets.length > 0),
  );
  const counting =
    innerParts.reduce((needs, part) => needs | part.needs, handsFocusOn ? NEEDS_FOCUS : 0) &
    (NEEDS_POSITION | NEEDS_SIZE);
  return {
    parts: [],
    innerParts,
    needs: counting | NEEDS_NODE | NEEDS_TREE | NEEDS_LOCALS | NEEDS_TRANSFORM | HAS_EFFECTS,
  };
}

/** New nodes have the base URL of the instruction that makes them. */
function sourceFor(at: TreeNode): SourceFile {
  return { url: (at as Element).baseUrl, name: at.tree.source.name, text: "" };
}

/** Runs instructions into a writer of their own, and gives code for the sequence that they make. */
export function gatherSequence(
  c: StyleCompiler,
  body: readonly Instruction[],
  at: TreeNode,
  isTemporary: string,
): string {
  const { code } = c;
  const out = code.constant(
    `new ${code.use(SequenceWriter)}(${code.use(sourceFor(at))}, run.limits, ${isTemporary})`,
    "writer",
  );
  const { place } = c.state;
  c.passes.writeBody(c, body, { as: "sink", code: out });
  // If the value has the wrong type, that is no fault of its last instruction.
  c.mark(place);
  return code.constant(`${out}.value`);
}

function constructed(body: readonly Instruction[], isTemporary: boolean): Term {
  const [{ at, is }] = body;
  const isElement = body.length === 1 && (is === "literal-element" || is === "element");
  return term({
    sequence: isElement ? one(nodeType({ kind: ELEMENT })) : ANY_ITEMS,
    ...partsOfBody(body),
    operand: (c) => ({ as: "any", code: gatherSequence(inStylesheet(c), body, at, String(isTemporary)) }),
  });
}

/** The value of a sequence constructor. Instructions that have a value of their own need no writer. */
export function bodyTerm(body: readonly Statement[], asAtoms: boolean = false, isTemporary: boolean = true): Term {
  if (!body.some((inner) => inner.toTerm !== undefined)) {
    const last = body.findLastIndex((inner) => !("around" in inner));
    if (last !== -1 && !("around" in body[0])) return constructed(body, isTemporary);
  }
  let rest: Term[] = [];
  for (const inner of body.toReversed()) {
    if ("around" in inner) rest = [(inner as Statement & Declaring).around(sequenceOf(rest))];
    else rest.unshift(inner.toTerm?.(asAtoms) ?? constructed([inner], isTemporary));
  }
  return rest.length === 0 ? NOTHING : sequenceOf(rest);
}

/** A text node with this string, or with `asAtoms` what atomizing it would give. */
export function textNode(at: TreeNode, text: Term, asAtoms: boolean): Term {
  const operand = (c: Compiler): Held => {
    const value = c.string(text);
    if (asAtoms) return { as: "string", atomic: UNTYPED, code: value };
    return { as: "any", code: c.code.apply(leafNode, c.code.use(sourceFor(at)), String(TEXT), "undefined", value) };
  };
  return located(
    at,
    term({
      sequence: one(asAtoms ? exactly(UNTYPED) : nodeType({ kind: TEXT })),
      parts: [text],
      needs: asAtoms ? 0 : HAS_EFFECTS,
      operand,
    }),
  );
}

/** The text that a body makes, for an attribute, a comment or the like. */
export function bodyText(body: readonly Statement[], separator: Term): Term {
  if (!makesOnlyText(body)) return simpleContent(bodyTerm(body, false, false), separator);
  const operand = (c: Compiler): Held => ({ as: "string", code: gatherString(inStylesheet(c), body) });
  return term({ sequence: ONE_STRING, ...partsOfBody(body), operand });
}

/** Holds a document of nothing but text as that text. Its tree is made when something first needs it. */
export function heldAsText(code: CodeWriter, at: TreeNode, text: string): Held {
  const box = code.variable("null", "document");
  return { as: "text", code: text, boxed: `(${box} ??= ${code.apply(textDocument, code.use(sourceFor(at)), text)})` };
}

/** A new document with the body's result as its content. */
export function temporaryTree(at: TreeNode, body: readonly Statement[]): Term {
  const operand = (compiler: Compiler): Held => {
    const c = inStylesheet(compiler);
    const { code } = c;
    if (makesOnlyText(body)) return heldAsText(code, at, gatherString(c, body));
    const builder = code.constant(`new ${code.use(TreeBuilder)}(${code.use(sourceFor(at))}, run.limits)`, "builder");
    c.passes.writeBody(c, body, {
      as: "sink",
      code: code.constant(`new ${code.use(TreeWriter)}(${builder}, true)`, "writer"),
    });
    return nodeOperand({ tree: code.constant(`${builder}.finish()`, "tree"), node: "0", kind: ROOT });
  };
  return term({ sequence: one(nodeType({ kind: ROOT })), ...partsOfBody(body), operand });
}
