// What reaches outside the transform: documents, messages and assertions. Sections 18.1, 23 and 25.1 of XSLT 3.0.

import { FUNCTION_NAMESPACE } from "../../../runtime/xpath/v3/context.js";
import { settingsOf } from "../../../runtime/xpath/v3/functions/markup/markup-methods.js";
import { asMessage, report } from "../../../runtime/xslt/v3/messages.js";
import type { ResultSite } from "../../../runtime/xslt/v3/output-parameters.js";
import { resultParameters } from "../../../runtime/xslt/v3/output-parameters.js";
import { QName } from "../../../xml/names.js";
import { quote } from "../../../xpath/codegen/code-writer.js";
import { standardFunction } from "../../../xpath/v3/standard-functions.js";
import { truthOf } from "../../../xpath/v3/terms/conversions.js";
import { type Callee, staticCall } from "../../../xpath/v3/terms/function-items.js";
import { sequenceCode, type Term } from "../../../xpath/v3/terms/term.js";
import type { StyleCompiler } from "../../codegen/compiler.js";
import { noteFile } from "../../model.js";
import { DOCUMENT_ELEMENTS } from "../../read/vocabulary.js";
import type { Statement } from "../model.js";
import { accumulatorsUsedBy } from "../read/accumulator-lists.js";
import type { Element } from "../read/element.js";
import { parameterContext, withWrittenParameter } from "../read/outputs.js";
import type { Scope } from "../read/scope.js";
import { SERIALIZATION_ATTRIBUTES } from "../read/vocabulary.js";
import { bodyTerm } from "./body-values.js";
import { forEach } from "./control.js";
import { giving, type InstructionReader, statement } from "./statements.js";

export function documentAt(href: Term, at: Element, scope: Scope): Term {
  scope.stylesheet.readsDocuments = true;
  if (typeof href.constant === "string") noteFile(scope.stylesheet, href.constant, at.baseUrl);
  const doc = standardFunction(FUNCTION_NAMESPACE, "doc", 1) as Callee;
  return staticCall(doc, new QName("doc"), [href], { context: scope.context(at), focus: scope.focus });
}

function resultDocument(at: Element, scope: Scope): Statement {
  scope.compilation.effects++;
  const { stylesheet } = scope;
  const names = [at.xsl === "" ? "version" : "output-version", ...SERIALIZATION_ATTRIBUTES].filter((name) =>
    at.has(name),
  );
  const [href, format] = ["href", "format"].map((name) => scope.template(at, name, ""));
  const values = names.map((name) => scope.template(at, name));
  const context = parameterContext(at, stylesheet);
  for (const [index, name] of names.entries()) {
    const fixed = values[index].constant;
    if (typeof fixed === "string") withWrittenParameter({}, name, fixed, at, { context, stylesheet });
  }
  const body = scope.body(at);
  return statement(at, { expressions: [href, format, ...values], body }, (c, target) => {
    const { code } = c;
    const site: ResultSite = { ...context, names, outputs: stylesheet.outputs, hasFormat: at.has("format") };
    const path = code.constant(c.string(href), "href");
    const parameters = code.constant(
      code.apply(resultParameters, code.use(site), c.string(format), ...values.map((value) => c.string(value))),
      "parameters",
    );
    code.awaited(`run.loadEncoding(${code.apply(settingsOf, parameters)})`);
    const result = code.constant(`run.results.open(${path}, ${parameters}, ${target.code})`, "result");
    c.passes.writeBody(c, body, { as: "sink", code: code.constant(`${result}.writer`, "writer") });
    c.mark(at);
    code.line(`run.results.close(${path}, ${result});`);
  });
}

/** Writes an `xsl:message`, or the failure of an `xsl:assert`. */
function messageWriter(
  at: Element,
  scope: Scope,
  terminate: Term,
  defaultCode: string,
): { expressions: Term[]; write: (c: StyleCompiler) => void } {
  scope.compilation.effects++;
  const select = scope.optionalExpression(at, "select");
  const content = bodyTerm([...(select === undefined ? [] : [giving(at, select)]), ...scope.body(at)], false, false);
  const errorCode = scope.template(at, "error-code", "");
  const write = (c: StyleCompiler): void => {
    const { code } = c;
    // A fault in a message must not fail the transform (section 23.1).
    const value = code.variable("null", "message");
    code.block("try", () => code.line(`${value} = ${sequenceCode(c, content)};`));
    code.block("catch (error)", () => code.line(`${value} = ${code.apply(asMessage, "error")};`));
    c.mark(at);
    code.line(
      `${code.apply(report, "run", value, c.string(terminate), c.string(errorCode), code.use(at.namespaces), quote(defaultCode))};`,
    );
  };
  return { expressions: [content, terminate, errorCode], write };
}

export const RESULTS: Readonly<Record<string, InstructionReader>> = {
  "result-document": resultDocument,
  "source-document"(at, scope) {
    accumulatorsUsedBy(at, scope.stylesheet);
    const document = documentAt(scope.template(at, "href"), at, scope);
    return forEach(at, document, scope.focusedOn(document.sequence.item).body(at));
  },
  message(at, scope) {
    const terminate = scope.template(at, "terminate", "no");
    if (terminate.constant !== undefined) at.isYes("terminate");
    const { expressions, write } = messageWriter(at, scope, terminate, "XTMM9000");
    return statement(at, { expressions }, write, { makesOnlyText: true });
  },
  assert(at, scope) {
    const test = truthOf(scope.expression(at, "test"));
    const { expressions, write } = messageWriter(at, scope, scope.template(at, "terminate", "yes"), "XTMM9001");
    return statement(
      at,
      { expressions: [test, ...expressions] },
      (c) => c.code.block(`if (!${c.boolean(test)})`, () => write(c)),
      { makesOnlyText: true },
    );
  },
};

/** By expanded name. */
export const EXTENSION_INSTRUCTIONS: ReadonlyMap<string, InstructionReader> = new Map(
  DOCUMENT_ELEMENTS.map((name) => [name, resultDocument]),
);
