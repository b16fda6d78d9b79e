// xsl:iterate: section 7.2 of XSLT 3.0.

import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { ANY_ITEMS } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { converted } from "../../../xpath/v3/terms/conversions.js";
import { eachFocus } from "../../../xpath/v3/terms/paths.js";
import { reference, type TypedVariable, variableOfType } from "../../../xpath/v3/terms/primaries.js";
import { sequenceCode, type Term } from "../../../xpath/v3/terms/term.js";
import type { StyleCompiler } from "../../codegen/compiler.js";
import { focusNeedsOfBody } from "../../codegen/focus-needs.js";
import type { Statement } from "../model.js";
import { leading, ownContent, selectionOrBody } from "../read/content.js";
import type { Element } from "../read/element.js";
import type { Scope } from "../read/scope.js";
import { type InstructionReader, statement } from "./statements.js";
import { boundValue, defaultValue, refuseRepeats } from "./variables.js";

interface Loop {
  readonly parameters: readonly { readonly variable: TypedVariable; readonly initial: Term }[];
  /** Names in the code that is being written: each parameter's next value, and whether the loop was left. */
  next: readonly string[];
  isLeft: string;
}

const loops = new WeakMap<Element, Loop>();

/** The loop that the instruction is the last thing in. As nothing follows it there, it need not jump. */
function loopEndedBy(at: Element): Loop {
  for (let inner = at; inner.parent !== undefined; inner = inner.parent) {
    const { parent } = inner;
    const isBranch = parent.xsl === "choose" || inner.xsl === "catch";
    if (!isBranch && ownContent(parent).findLast((item) => typeof item === "string" || item.xsl !== "catch") !== inner)
      break;
    if (parent.xsl === "iterate") return loops.get(parent) as Loop;
    if (!["if", "choose", "when", "otherwise", "try", "catch"].includes(parent.xsl)) break;
  }
  return at.refuse("XTSE3120", `${at.name.qname} must be the last thing that an xsl:iterate does.`);
}

function iterate(at: Element, outer: Scope): Statement {
  const select = outer.expression(at, "select");
  const { found, rest } = leading(at.content(), "param");
  const {
    found: [completion, second],
    rest: items,
  } = leading(rest, "on-completion");
  second?.refuse("XTSE0010", "xsl:on-completion must come once.");
  refuseRepeats(found, "XTSE0580");
  let scope = outer;
  const parameters = found.map((element) => {
    const type = scope.declaredType(element);
    const isMandatory =
      element.isYes("required") ||
      (type?.mayBeEmpty === false && !element.has("select") && element.content().length === 0);
    if (isMandatory || element.isYes("tunnel"))
      element.refuse("XTSE3520", "A parameter of xsl:iterate needs a default, and cannot be a tunnel parameter.");
    const initial = defaultValue(element, scope, type, "XTSE3520");
    const variable = variableOfType(element.declaredName(), type ?? ANY_ITEMS);
    scope = scope.withValue(variable.name, reference(variable));
    return { variable, initial };
  });
  const loop: Loop = { parameters, next: [], isLeft: "" };
  loops.set(at, loop);
  const last = completion === undefined ? [] : selectionOrBody(completion, scope.focusedOn(undefined), "XTSE3125");
  const body = scope.focusedOn(select.sequence.item).body(at, items);
  return statement(
    at,
    { expressions: [select, ...parameters.map(({ initial }) => initial)], innerBody: [...body, ...last] },
    (c, target) => {
      const { code, passes } = c;
      const bind = (variable: TypedVariable, value: string): void =>
        c.bind(variable, { as: "any", code: code.constant(value) });
      const next = parameters.map(({ variable, initial }) => {
        const name = code.variable(sequenceCode(c, initial), "next");
        bind(variable, name);
        return name;
      });
      const run = (inner: StyleCompiler, instructions: readonly Statement[]): void => {
        for (const [index, { variable }] of parameters.entries()) bind(variable, next[index]);
        passes.writeBody(inner, instructions, target);
      };
      const isLeft = code.variable("false", "isLeft");
      Object.assign(loop, { next, isLeft });
      code.exitable((exit) => {
        eachFocus(c, select, focusNeedsOfBody(body), (focus) => {
          run(c.movedTo(focus), body);
          code.line(`if (${isLeft}) ${exit}`);
        });
        run(c.movedTo({ tree: "undefined", node: "0", position: "1", size: "1" }), last);
      });
    },
  );
}

export const ITERATION: Readonly<Record<string, InstructionReader>> = {
  iterate,
  "next-iteration"(at, scope) {
    const loop = loopEndedBy(at);
    const elements = at.children(["with-param"]);
    refuseRepeats(elements, "XTSE0670");
    const changes = elements.map((element) => {
      const name = element.expand("name");
      const index = loop.parameters.findIndex(({ variable }) => variable.name === name);
      if (index === -1 || element.isYes("tunnel"))
        element.refuse("XTSE3130", `The xsl:iterate has no parameter "${name}".`, "name");
      return {
        index,
        value: converted(
          boundValue(element, scope),
          loop.parameters[index].variable.sequence,
          role(`The parameter $${name}`, "XTTE0590"),
        ),
      };
    });
    const write = (c: StyleCompiler): void => {
      for (const { index, value } of changes) c.code.line(`${loop.next[index]} = ${sequenceCode(c, value)};`);
    };
    return statement(at, { expressions: changes.map(({ value }) => value) }, write, { jumps: true });
  },
  break(at, scope) {
    const loop = loopEndedBy(at);
    const body = selectionOrBody(at, scope, "XTSE3125");
    return statement(
      at,
      { body },
      (c, target) => {
        c.passes.writeBody(c, body, target);
        c.code.line(`${loop.isLeft} = true;`);
      },
      { jumps: true },
    );
  },
};
