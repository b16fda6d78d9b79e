// Section 8.3 of XSLT 3.0.

import { ANY_ITEMS, eitherType } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { ERROR_NAMESPACE } from "../../../runtime/xpath/v3/values/errors.js";
import type { ErrorTest } from "../../../runtime/xslt/v3/catching.js";
import { ERROR_DETAILS, isCaughtBy } from "../../../runtime/xslt/v3/catching.js";
import { tokensOf } from "../../../xml/characters.js";
import { expandedName } from "../../../xml/names.js";
import type { Compiler } from "../../../xpath/codegen/context.js";
import { parseSignatureType } from "../../../xpath/v3/parser/types.js";
import type { Held } from "../../../xpath/v3/terms/held.js";
import { reference, variableOfType } from "../../../xpath/v3/terms/primaries.js";
import { sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";
import { inStylesheet } from "../../codegen/compiler.js";
import type { Statement } from "../model.js";
import { ownContent, selectionOrBody } from "../read/content.js";
import type { Element } from "../read/element.js";
import type { Scope } from "../read/scope.js";
import { bodyTerm } from "./body-values.js";
import { statement, writeTerm } from "./statements.js";

function errorTests(at: Element): ErrorTest[] {
  return tokensOf(at.attribute("errors") ?? "*").map((written): ErrorTest => {
    if (written === "*") return {};
    if (written.startsWith("*:")) return { local: written.slice(2) };
    const { uri, local } = at.qname("errors", written.replace(/\*$/, "_"));
    return written.endsWith("*") ? { uri } : { uri, local };
  });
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
  const inCatch = Object.entries(ERROR_DETAILS).reduce((inner, [local, [type, read]]) => {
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
    return { tests: errorTests(element), body: selectionOrBody(element, inCatch, "XTSE3150") };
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
        code.line(`run.caught(${error}, ${code.use(c.state.places)}.at(at));`);
        c.bind(caught, { as: "any", code: error });
        for (const [index, { tests }] of handlers.entries()) {
          code.block(`${index === 0 ? "" : "else "}if (${code.apply(isCaughtBy, error, code.use(tests))})`, () =>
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
