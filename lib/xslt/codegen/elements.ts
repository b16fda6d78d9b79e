import { XmlTransformError } from "../../base/errors.js";
import { copyLeaf, copyNode } from "../../output/copy.js";
import { LiteralElement } from "../../output/sink.js";
import { ComputedNames } from "../../runtime/xslt/result-names.js";
import { copyOf } from "../../runtime/xslt/values.js";
import { NO_NAMESPACES, type QName } from "../../xml/names.js";
import { ELEMENT, ROOT } from "../../xml/tree.js";
import { inOrder } from "../../xpath/codegen/streams.js";
import type { Expression, ExpressionOf } from "../../xpath/syntax.js";
import type { AttributeSet, InstructionOf } from "../model.js";
import type { StyleCompiler, Target } from "./compiler.js";
import { writePiece } from "./fixed-output.js";
import { textOfBody, writeString, writeValueOf } from "./text.js";

export function writeAttributeSets(compiler: StyleCompiler, sets: readonly AttributeSet[], out: string): void {
  const { code, generation, passes } = compiler;
  for (const set of sets)
    code.line(`${passes.attributeSetUnit(generation, set).call(code, [out, ...compiler.focusArguments])};`);
}

/** Whether the start tag is the same on every run. */
export function isFixed({ attributes, attributeSets }: InstructionOf<"literal-element">): boolean {
  return attributeSets.length === 0 && attributes.every(([, value]) => value.is === "string");
}

export function writeLiteralElement(
  compiler: StyleCompiler,
  element: InstructionOf<"literal-element">,
  target: Target,
): void {
  const { code } = compiler;
  const { name, namespaces, attributes, attributeSets, body } = element;
  const out = target.code;
  if (isFixed(element)) {
    const fixed = attributes.map(([attribute, value]): [QName, string] => [
      attribute,
      (value as ExpressionOf<"string">).value,
    ]);
    writePiece(compiler, out, new LiteralElement(name, namespaces, fixed));
  } else {
    code.line(`${out}.startElement(${code.use(name)}, ${code.use(namespaces)});`);
    writeAttributeSets(compiler, attributeSets, out);
    for (const [attribute, value] of attributes)
      code.line(`${out}.attribute(${code.use(attribute)}, ${compiler.string(value)});`);
  }
  compiler.passes.writeBody(compiler, body, target);
  writePiece(compiler, out, null);
}

function nameCode(compiler: StyleCompiler, instruction: InstructionOf<"element" | "attribute">): string {
  const { code } = compiler;
  const { name, namespace } = instruction;
  const names = new ComputedNames(instruction.is, instruction.namespaces);
  if (name.is === "string" && (namespace === undefined || namespace.is === "string")) {
    try {
      return code.use(names.get(name.value, namespace?.value));
    } catch (error) {
      // A bad name is an error only if the instruction runs.
      if (!(error instanceof XmlTransformError)) throw error;
    }
  }
  const args = [compiler.string(name), namespace === undefined ? "undefined" : compiler.string(namespace)];
  return code.constant(`${code.use(names)}.get(${args.join(", ")})`, "name");
}

export function writeElement(compiler: StyleCompiler, element: InstructionOf<"element">, target: Target): void {
  const { code } = compiler;
  code.line(`${target.code}.startElement(${nameCode(compiler, element)}, ${code.use(NO_NAMESPACES)});`);
  writeAttributeSets(compiler, element.attributeSets, target.code);
  compiler.passes.writeBody(compiler, element.body, target);
  code.line(`${target.code}.endElement();`);
}

export function writeAttribute(compiler: StyleCompiler, attribute: InstructionOf<"attribute">, target: Target): void {
  compiler.code.line(
    `${target.code}.attribute(${nameCode(compiler, attribute)}, ${textOfBody(compiler, attribute.body)});`,
  );
}

export function writeCopy(
  compiler: StyleCompiler,
  { attributeSets, body }: InstructionOf<"copy">,
  target: Target,
): void {
  const { code } = compiler;
  const { tree, node, kind: knownKind } = compiler.focus;
  const out = target.code;
  const kind = knownKind === undefined ? code.constant(`${tree}.kinds[${node}]`, "kind") : String(knownKind);
  code.block(`if (${kind} === ${ELEMENT} || ${kind} === ${ROOT})`, () => {
    code.line(`if (${kind} === ${ELEMENT}) ${out}.startElement(${tree}.name(${node}), ${tree}.scope(${node}));`);
    // For the root too, where they go onto the element that is open, as in .NET and libxslt.
    writeAttributeSets(compiler, attributeSets, out);
    compiler.passes.writeBody(compiler, body, target);
    code.line(`if (${kind} === ${ELEMENT}) ${out}.endElement();`);
  });
  code.line(`else ${code.apply(copyLeaf, tree, node, out)};`);
}

export function writeCopyOf(compiler: StyleCompiler, select: Expression, target: Target): void {
  const { code } = compiler;
  if (select.type === "node-set") {
    inOrder(code, compiler.nodes(select)).each(({ tree, node }) =>
      code.line(`${code.apply(copyNode, tree, node, target.code)};`),
    );
  } else if (select.type !== "any") {
    writeValueOf(compiler, target, select, false);
  } else if (select.is === "variable" && compiler.state.variables.get(select.variable)?.as === "text") {
    writeString(compiler, target, compiler.string(select));
  } else {
    code.line(`${code.apply(copyOf, compiler.value(select), target.code)};`);
  }
}
