// Section 8.3 of XSLT 3.0.
import { notesOf } from "../../../base/error-notes.js";
import type { XmlTransformError } from "../../../base/errors.js";
import { ANY_ITEMS, eitherType } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { QNAME } from "../../../runtime/xpath/v3/values/atomic-types.js";
import { ERROR_NAMESPACE, standardErrorOf } from "../../../runtime/xpath/v3/values/errors.js";
import { Atomic, EMPTY, type Sequence } from "../../../runtime/xpath/v3/values/items.js";
import { tokensOf } from "../../../stylesheet/elements.js";
import { expandedName, type QName } from "../../../xml/names.js";
import type { Compiler } from "../../../xpath/codegen/context.js";
import { parseSignatureType } from "../../../xpath/v3/parser/types.js";
import type { Held } from "../../../xpath/v3/terms/held.js";
import { reference, variableOfType } from "../../../xpath/v3/terms/primaries.js";
import { sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";
import type { Statement } from "../model.js";
import type { Element } from "../read/element.js";
import type { Scope } from "../read/scope.js";
import { bodyTerm, inStylesheet, ownContent, selectionOrBody, statement, writeTerm } from "./statements.js";

/** The variables in `xsl:catch`, with their types. */
const DETAILS: Readonly<Record<string, readonly [type: string, read: (error: XmlTransformError) => Sequence]>> = {
  code: ["xs:QName", (error) => new Atomic(QNAME, standardErrorOf(error).name)],
  description: ["xs:string?", (error) => standardErrorOf(error).description],
  value: ["item()*", (error) => standardErrorOf(error).value ?? EMPTY],
  module: ["xs:string?", ({ file }) => file ?? EMPTY],
  "line-number": ["xs:integer?", ({ line }) => line ?? EMPTY],
  "column-number": ["xs:integer?", ({ column }) => column ?? EMPTY],
};

function errorTest(at: Element): (error: XmlTransformError) => boolean {
  const tests = tokensOf(at.attribute("errors") ?? "*").map((written): ((name: QName) => boolean) => {
    if (written === "*") return () => true;
    if (written.startsWith("*:")) return ({ local }) => local === written.slice(2);
    const { uri, local } = at.qname("errors", written.replace(/\*$/, "_"));
    return (name) => name.uri === uri && (written.endsWith("*") || name.local === local);
  });
  return (error) => !notesOf(error).isOfGlobal && tests.some((test) => test(standardErrorOf(error).name));
}

export function tryCatch(at: Element, scope: Scope): Statement {
  const items = ownContent(at);
  const first = items.findIndex((item) => typeof item !== "string" && item.xsl === "catch");
  const catches = items
    .slice(Math.max(first, 0))
    .filter((item) => typeof item !== "string" || item.trim() !== "") as Element[];
  if (first === -1 || catches.some(({ xsl }) => xsl !== "catch"))
    at.refuse("XTSE0010", "xsl:try must end with one or more xsl:catch.");
  const caught = variableOfType("", ANY_ITEMS);
  const inCatch = Object.entries(DETAILS).reduce((inner, [local, [type, read]]) => {
    const operand = (c: Compiler): Held => ({
      as: "any",
      code: c.code.apply(read, sequenceCode(c, reference(caught))),
    });
    return inner.withValue(
      expandedName(ERROR_NAMESPACE, local),
      term({ sequence: parseSignatureType(type), parts: [reference(caught)], operand }),
    );
  }, scope);
  const body = selectionOrBody(at, scope.insideTry(), "XTSE3140", items.slice(0, first));
  const handlers = catches.map((element) => {
    element.checkAttributes();
    return { handles: errorTest(element), body: selectionOrBody(element, inCatch, "XTSE3150") };
  });

  // The result is held back until it is whole, since an error must undo it.
  const toTerm = (asAtoms: boolean): Term => {
    const [attempt, ...recoveries] = [body, ...handlers.map((handler) => handler.body)].map((inner) =>
      bodyTerm(inner, asAtoms, false),
    );
    const operand = (compiler: Compiler): Held => {
      const c = inStylesheet(compiler);
      const { code } = c;
      const [result, error] = [code.variable("null"), code.name("error")];
      code.block("try", () => code.line(`${result} = ${sequenceCode(c, attempt)};`));
      code.block(`catch (${error})`, () => {
        code.line(`run.caught(${error}, ${code.use(c.state.places)}[at]);`);
        c.bind(caught, { as: "any", code: error });
        for (const [index, { handles }] of handlers.entries()) {
          code.block(`${index === 0 ? "" : "else "}if (${code.apply(handles, error)})`, () =>
            code.line(`${result} = ${sequenceCode(c, recoveries[index])};`),
          );
        }
        code.line(`else throw ${error};`);
      });
      return { as: "any", code: result };
    };
    const parts = [attempt, ...recoveries];
    return term({ sequence: parts.map(({ sequence }) => sequence).reduce(eitherType), parts, operand });
  };
  return statement(
    at,
    { body: [...body, ...handlers.flatMap((handler) => handler.body)] },
    (c, target) => writeTerm(c, toTerm(false), target.code),
    { toTerm },
  );
}
