// The nodes that have a value and no children: sections 11.3, 11.4 and 11.6 to 11.8 of XSLT 3.0.

import { NO_TREE } from "../../../runtime/xpath/node-set.js";
import { instructionTarget } from "../../../runtime/xslt/result-names.js";
import { writeNamespace, writePathText } from "../../../runtime/xslt/v3/content.js";
import { ATTRIBUTE, ELEMENT } from "../../../xml/tree.js";
import { stringValueCode } from "../../../xpath/codegen/conversions.js";
import { inOrder } from "../../../xpath/codegen/streams.js";
import { atomized, firstItem } from "../../../xpath/v3/terms/conversions.js";
import { constant } from "../../../xpath/v3/terms/primaries.js";
import type { Term } from "../../../xpath/v3/terms/term.js";
import type { StyleCompiler } from "../../codegen/compiler.js";
import { writeString } from "../../codegen/text.js";
import type { Instruction } from "../../model.js";
import type { Statement } from "../model.js";
import { selection } from "../read/content.js";
import type { Element } from "../read/element.js";
import type { Scope } from "../read/scope.js";
import { simpleContent } from "../read/simple-content.js";
import { bodyText, textNode } from "./body-values.js";
import { computedName, trimmed } from "./elements.js";
import { type InstructionReader, statement } from "./statements.js";

/** An instruction that makes one text node, even an empty one. */
export function writingText(at: Element, text: Term, isRaw: boolean = false): Statement {
  // Only a writer can tell whether unescaped text is on its way to a final result.
  const toTerm = isRaw ? undefined : (asAtoms: boolean): Term => textNode(at, text, asAtoms);
  if (typeof text.constant === "string" && text.constant !== "")
    return { is: "text", at, text: text.constant, isRaw, toTerm };
  const write = (c: StyleCompiler, target: Parameters<typeof writeString>[1]): void =>
    writeString(c, target, c.string(text), isRaw ? "rawText" : "text");
  return statement(at, { expressions: [text] }, write, { toTerm, makesOnlyText: !isRaw });
}

export function literalText(parent: Element, scope: Scope, text: string, isRaw: boolean = false): Statement {
  return writingText(parent, parent.settings.expandsText ? scope.valueTemplate(text, parent) : constant(text), isRaw);
}

/** The text of an instruction with a `select` attribute or content. `code` is the error for having both. */
function textOf(at: Element, scope: Scope, code: string): Term {
  const select = selection(at, scope, code);
  const separator = scope.template(
    at,
    "separator",
    select === undefined && ["attribute", "value-of"].includes(at.xsl) ? "" : " ",
  );
  return select === undefined ? bodyText(scope.body(at), separator) : simpleContent(select, separator);
}

/** Most paths find one node, whose text can be copied without being looked at. */
function writeNodesText(c: StyleCompiler, nodes: Term, out: string): void {
  const { code } = c;
  const stream = inOrder(code, c.nodes(nodes));
  if (stream.named !== undefined) {
    code.line(`${code.apply(writePathText, ...stream.named, out, "run")};`);
    return;
  }
  const tree = code.variable(code.use(NO_TREE), "tree");
  const first = code.variable("-1", "first");
  const text = code.variable("undefined", "text");
  stream.each((found) => {
    code.line(`if (${first} < 0) { ${tree} = ${found.tree}; ${first} = ${found.node}; }`);
    if (!stream.single)
      code.line(
        `else ${text} = run.bounded((${text} ?? ${tree}.stringValue(${first})) + " " + ${stringValueCode(found)});`,
      );
  });
  code.line(`if (${text} === undefined && ${first} >= 0) ${out}.textOf(${tree}, ${first});`);
  code.line(`else ${out}.text(${text} ?? "");`);
}

function readValueOf(at: Element, scope: Scope): Statement {
  const isRaw = at.isYes("disable-output-escaping");
  if (!at.has("select") || at.has("separator")) return writingText(at, textOf(at, scope, "XTSE0870"), isRaw);
  const given = selection(at, scope, "XTSE0870") as Term;
  const select = !at.isBackwardsCompatible ? given : firstItem(given.type === "node-set" ? given : atomized(given));
  const text = simpleContent(select, constant(" "));
  const { item } = select.sequence;
  if (
    isRaw ||
    select.type !== "node-set" ||
    item.is !== "node" ||
    (item.test.kind !== ELEMENT && item.test.kind !== ATTRIBUTE)
  )
    return writingText(at, text, isRaw);
  return statement(
    at,
    { expressions: [text] },
    (c, target) =>
      target.as === "sink" ? writeNodesText(c, select, target.code) : writeString(c, target, c.string(text)),
    {
      toTerm: (asAtoms) => textNode(at, text, asAtoms),
      makesOnlyText: true,
    },
  );
}

/** As the content of one of 1.0's instructions. */
function asContent(at: Element, text: Term): Instruction[] {
  return [{ is: "value-of", at, select: text, isRaw: false }];
}

export const LEAVES: Readonly<Record<string, InstructionReader>> = {
  text(at, scope) {
    const pieces = at
      .content()
      .map((item) => (typeof item === "string" ? item : item.refuse("XTSE0010", "xsl:text may hold only text.")));
    return literalText(at, scope, pieces.join(""), at.isYes("disable-output-escaping"));
  },
  "value-of": readValueOf,
  attribute: (at, scope) => ({
    is: "attribute",
    ...computedName(at, scope),
    body: asContent(at, textOf(at, scope, "XTSE0840")),
  }),
  comment: (at, scope) => ({ is: "comment", at, body: asContent(at, textOf(at, scope, "XTSE0940")) }),
  "processing-instruction"(at, scope) {
    const [name, text] = [trimmed(scope.template(at, "name")), textOf(at, scope, "XTSE0880")];
    return statement(at, { expressions: [name, text] }, (c, target) =>
      c.code.line(
        `${target.code}.processingInstruction(${c.code.apply(instructionTarget, c.string(name))}, ${c.string(text)});`,
      ),
    );
  },
  namespace(at, scope) {
    const [prefix, uri] = [trimmed(scope.template(at, "name")), textOf(at, scope, "XTSE0910")];
    return statement(at, { expressions: [prefix, uri] }, (c, target) =>
      c.code.line(`${c.code.apply(writeNamespace, target.code, c.string(prefix), c.string(uri))};`),
    );
  },
};
