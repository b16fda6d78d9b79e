// What reaches outside the transform: documents, messages and assertions. Sections 18.1, 23 and 25.1 of XSLT 3.0.
import { excerpt } from "../../../base/errors.js";
import { FUNCTION_NAMESPACE } from "../../../runtime/xpath/v3/context.js";
import { settingsOf } from "../../../runtime/xpath/v3/functions/markup/markup-methods.js";
import type { SerializationParameters } from "../../../runtime/xpath/v3/functions/markup/parameters.js";
import { serializeAdaptive } from "../../../runtime/xpath/v3/functions/markup/serialize.js";
import { stringOf } from "../../../runtime/xpath/v3/values/accessors.js";
import { fail, isCatchable, xpathError } from "../../../runtime/xpath/v3/values/errors.js";
import { FunctionItem, isAtomic, itemsOf, type Sequence } from "../../../runtime/xpath/v3/values/items.js";
import type { Run3 } from "../../../runtime/xslt/v3/run.js";
import { isQName, QName, splitQName } from "../../../xml/names.js";
import { standardFunction } from "../../../xpath/v3/standard-functions.js";
import { truthOf } from "../../../xpath/v3/terms/conversions.js";
import { type Callee, staticCall } from "../../../xpath/v3/terms/function-items.js";
import { sequenceCode, type Term } from "../../../xpath/v3/terms/term.js";
import type { StyleCompiler } from "../../codegen/compiler.js";
import { DOCUMENT_ELEMENTS } from "../../read/vocabulary.js";
import type { Statement } from "../model.js";
import type { Element } from "../read/element.js";
import { statically, withParameter } from "../read/outputs.js";
import type { Scope } from "../read/scope.js";
import { SERIALIZATION_ATTRIBUTES } from "../read/vocabulary.js";
import { forEach } from "./control.js";
import { bodyTerm, giving, type InstructionReader, statement } from "./statements.js";

/** A name that was computed, as a lexical QName or as Q{uri}local. Undefined if it is neither. */
export function nameFromText(text: string, at: Element, defaultUri: string = ""): QName | undefined {
  const [, uri, name = text.trim()] = /^\s*Q\{([^{}]*)\}([^:]*?)\s*$/s.exec(text) ?? [];
  const [prefix, local] = splitQName(name);
  const bound = uri ?? (prefix === "" ? defaultUri : at.namespaces.lookup(prefix));
  return isQName(name) && bound !== undefined ? new QName(local, bound, prefix) : undefined;
}

export function documentAt(href: Term, at: Element, scope: Scope): Term {
  scope.stylesheet.readsDocuments = true;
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
  for (const [index, name] of names.entries()) {
    const fixed = values[index].constant;
    if (typeof fixed === "string")
      statically(at, name, () => withParameter({}, name, fixed, at, stylesheet, "XTSE0020"));
  }
  const parametersFrom = (formatName: string, ...texts: string[]): SerializationParameters => {
    const named = stylesheet.outputs.get(at.has("format") ? (nameFromText(formatName, at)?.expanded ?? " ") : "");
    const base = named ?? fail("XTDE1460", `There is no xsl:output named ${excerpt(formatName)}.`);
    return texts.reduce(
      (earlier, text, index) => withParameter(earlier, names[index], text, at, stylesheet, "XTDE0030"),
      base,
    );
  };
  const body = scope.body(at);
  return statement(at, { expressions: [href, format, ...values], body }, (c, target) => {
    const { code } = c;
    const path = code.constant(c.string(href), "href");
    const parameters = code.constant(
      code.apply(parametersFrom, ...[format, ...values].map((value) => c.string(value))),
      "parameters",
    );
    code.awaited(`run.loadEncoding(${code.apply(settingsOf, parameters)})`);
    const result = code.constant(`run.results.open(${path}, ${parameters}, ${target.code})`, "result");
    c.passes.writeBody(c, body, { as: "sink", code: code.constant(`${result}.writer`, "writer") });
    c.mark(at);
    code.line(`run.results.close(${path}, ${result});`);
  });
}

function messageText(content: Sequence, { environment }: Run3): string {
  const items = itemsOf(content);
  const textOf = (index: number): string => {
    const item = items[index];
    return item instanceof FunctionItem ? serializeAdaptive(item, { environment }) : stringOf(item);
  };
  return items
    .map((item, index) => (index > 0 && isAtomic(item) && isAtomic(items[index - 1]) ? " " : "") + textOf(index))
    .join("");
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
  const report = (run: Run3, value: Sequence, terminates: string, name: string): void => {
    if (!/^\s*(?:yes|no|true|false|1|0)\s*$/.test(terminates))
      fail("XTDE0030", `Found terminate=${excerpt(terminates)}, where yes or no is expected.`);
    const text = messageText(value, run);
    run.message(text);
    if (/^\s*[yt1]/.test(terminates)) {
      throw xpathError(nameFromText(name, at) ?? defaultCode, `The stylesheet stopped the transform: ${text.trim()}`, {
        value,
        code: "terminated",
      });
    }
  };
  const write = (c: StyleCompiler): void => {
    const { code } = c;
    // A fault in a message must not fail the transform (section 23.1).
    const value = code.variable("null", "message");
    code.block("try", () => code.line(`${value} = ${sequenceCode(c, content)};`));
    code.block("catch (error)", () => code.line(`${value} = ${code.apply(asMessage, "error")};`));
    c.mark(at);
    code.line(`${code.apply(report, "run", value, c.string(terminate), c.string(errorCode))};`);
  };
  return { expressions: [content, terminate, errorCode], write };
}

function asMessage(error: unknown): string {
  if (!isCatchable(error) || error.code !== "runtime") throw error;
  return error.message;
}

export const RESULTS: Readonly<Record<string, InstructionReader>> = {
  "result-document": resultDocument,
  "source-document"(at, scope) {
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
