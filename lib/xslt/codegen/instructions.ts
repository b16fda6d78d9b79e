import { isAscii } from "../../output/escape.js";
import { settingsFrom } from "../../runtime/xslt/output-attributes.js";
import { quote } from "../../xpath/codegen/code-writer.js";
import { asString, asValue } from "../../xpath/codegen/conversions.js";
import { writeWithFocus } from "../../xpath/codegen/focus-errors.js";
import type { Instruction, InstructionOf } from "../model.js";
import { writeChoose } from "./branches.js";
import { writeApplyImports, writeApplyTemplates, writeCallTemplate } from "./calls.js";
import type { StyleCompiler, Tail, Target } from "./compiler.js";
import { isFixed, writeAttribute, writeCopy, writeCopyOf, writeElement, writeLiteralElement } from "./elements.js";
import { openStretch } from "./fixed-output.js";
import { focusNeedsOfBody } from "./focus-needs.js";
import { numberCode } from "./numbering.js";
import { compileContent, fragmentOf, textOfBody, writeLiteralText, writeString, writeValueOf } from "./text.js";

type Writer<Kind extends Instruction["is"]> = (
  compiler: StyleCompiler,
  instruction: InstructionOf<Kind>,
  target: Target,
  tail?: Tail,
) => void;

const WRITERS: { readonly [Kind in Instruction["is"]]: Writer<Kind> } = {
  text: (c, { text, isRaw }, target) => writeLiteralText(c, target, text, isRaw),
  "value-of": (c, { select, isRaw }, target) => writeValueOf(c, target, select, isRaw),
  number: (c, numbering, target) => writeString(c, target, numberCode(c, numbering)),
  "literal-element": writeLiteralElement,
  element: writeElement,
  attribute: writeAttribute,
  copy: writeCopy,
  "copy-of": (c, { select }, target) => writeCopyOf(c, select, target),
  comment: (c, { body }, target) => c.code.line(`${target.code}.comment(${textOfBody(c, body)});`),
  "processing-instruction"(c, { name, body }, target) {
    // Old stylesheets write their XML declaration this way. asp:Xml drops it, and the serializer writes a true one.
    if (name.is === "string" && name.value === "xml") return;
    const text = c.code.constant(c.string(name));
    c.code.when(`run.isInstructionName(${text}, ${c.code.use(c.state.place)})`, () =>
      c.code.line(`${target.code}.processingInstruction(${text}, ${textOfBody(c, body)});`),
    );
  },
  message(c, { at, body, terminates }) {
    const text = asString(c.code, fragmentOf(c, body));
    c.mark(at);
    c.code.line(`run.message(${text}, ${terminates});`);
  },
  choose: writeChoose,
  "for-each": (c, forEach, target) =>
    c.passes.iterate(c, forEach, focusNeedsOfBody(forEach.body), (focus) =>
      writeWithFocus(c.code, focus, () => writeBody(c.movedTo(focus), forEach.body, target)),
    ),
  "apply-templates": (c, apply, target, tail) => writeApplyTemplates(c, apply, target.code, tail),
  "call-template": (c, call, target, tail) => writeCallTemplate(c, call, target.code, tail),
  "apply-imports": (c, _, target) => writeApplyImports(c, target.code),
  variable: (c, { binding }) => c.bind(binding, compileContent(c, binding)),
  document: writeDocument,
  result: (c, { content }) => c.code.line(`return ${asValue(c.code, compileContent(c, content))};`),
  redirect: writeRedirect,
  statement: (c, statement, target, tail) => statement.write(c, target, tail),
  failure: (c, { failure }) => c.operand(failure),
};

/** Fixed output cannot fail for a reason of its own, unless a name is one that an encoding may lack. */
function needsMark(compiler: StyleCompiler, instruction: Instruction, target: Target): boolean {
  if (instruction.is !== "literal-element") return instruction.is !== "text" && instruction.is !== "choose";
  return !(openStretch(compiler, target.code) && isFixed(instruction) && isAscii(instruction.name.qname));
}

export function writeBody(compiler: StyleCompiler, body: readonly Instruction[], target: Target, tail?: Tail): void {
  for (const [index, instruction] of body.entries()) {
    if (needsMark(compiler, instruction, target)) compiler.mark(instruction.at);
    const write = WRITERS[instruction.is] as Writer<Instruction["is"]>;
    const aimed = compiler.generation.probes?.aimed(compiler, instruction.at, target) ?? target;
    write(compiler, instruction, aimed, index === body.length - 1 ? tail : undefined);
  }
}

function writeDocument(compiler: StyleCompiler, { at, href, settings, body }: InstructionOf<"document">): void {
  const { code } = compiler;
  const path = code.constant(compiler.string(href), "href");
  const attributes = [...settings].map(([name, value]) => `${quote(name)}: ${compiler.string(value)}`);
  const namespaces = code.use(at.tree.scope(at.node));
  const output = code.constant(code.apply(settingsFrom, `{ ${attributes.join(", ")} }`, namespaces));
  compiler.code.awaited(`run.loadEncoding(${output})`);
  const sink = code.constant(`run.openDocument(${output})`, "sink");
  writeBody(compiler, body, { as: "sink", code: sink });
  compiler.mark(at);
  code.line(`run.closeDocument(${path}, ${sink});`);
}

function writeRedirect(compiler: StyleCompiler, { action, href, appends, body }: InstructionOf<"redirect">): void {
  const { code } = compiler;
  const call = `run.redirects.${action}(${compiler.string(href)}, ${compiler.string(appends)})`;
  writeBody(compiler, body, { as: "sink", code: code.constant(call, "sink") });
}
