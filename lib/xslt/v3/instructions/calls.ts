// Calling templates: sections 6 and 10.1 of XSLT 3.0.

import { didYouMean } from "../../../base/text/suggest.js";
import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { ANY_ITEMS, ANY_NODE, one } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { extendTunnel } from "../../../runtime/xslt/v3/dynamic-context.js";
import { quote } from "../../../xpath/codegen/code-writer.js";
import { NEEDS_FOCUS } from "../../../xpath/syntax.js";
import { treated } from "../../../xpath/v3/terms/conversions.js";
import { axisStep, THE_CONTEXT_NODE } from "../../../xpath/v3/terms/paths.js";
import { constant, contextTerm, failing } from "../../../xpath/v3/terms/primaries.js";
import { sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";
import { argumentsObject, writeOverriddenCall } from "../../codegen/calls.js";
import { type Argument, CURRENT_MODE } from "../../model.js";
import type { Statement } from "../model.js";
import type { Element } from "../read/element.js";
import { HIDDEN, type Scope } from "../read/scope.js";
import { sorted, sortKeys } from "./sorting.js";
import { general, type InstructionReader, statement } from "./statements.js";
import { boundValue, refuseRepeats } from "./variables.js";

/** Stands for the focus that an instruction hands on as it is. */
export const WHOLE_FOCUS: Term = term({
  sequence: ANY_ITEMS,
  needs: NEEDS_FOCUS,
  operand: () => ({ as: "any", code: "undefined" }),
});

function tunnelWith(outer: Term, added: readonly [name: string, value: Term][]): Term {
  return term({
    sequence: ANY_ITEMS,
    parts: [outer, ...added.map(([, value]) => value)],
    operand(c) {
      const pairs = added.map(([name, value]) => `[${quote(name)}, ${sequenceCode(c, value)}]`);
      return { as: "any", code: c.code.apply(extendTunnel, sequenceCode(c, outer), `[${pairs.join(", ")}]`) };
    },
  });
}

/** The `xsl:with-param` elements, and the hidden arguments. */
function argumentsOf(at: Element, elements: readonly Element[], outer: Scope): Argument[] {
  refuseRepeats(elements, "XTSE0670");
  const given = elements.map((element) => ({
    at: element,
    name: element.expand("name"),
    value: boundValue(element, outer),
  }));
  const tunnelled = given.filter((argument) => argument.at.isYes("tunnel"));
  const pairs = tunnelled.map(({ name, value }): [string, Term] => [name, value]);
  const scope =
    pairs.length === 0
      ? outer
      : outer.withValue(HIDDEN.tunnel, tunnelWith(outer.local(HIDDEN.tunnel) ?? constant(false), pairs));
  const hidden = scope.compilation.hidden.flatMap((name) => {
    const value = scope.local(name);
    return value === undefined ? [] : [{ at, name, value }];
  });
  return [...given.filter((argument) => !tunnelled.includes(argument)), ...hidden].map(({ value, ...rest }) => ({
    ...rest,
    select: general(value),
    body: [],
  }));
}

function childrenOfContext({ focus }: Scope): Term {
  const isNode = focus?.item.is === "node" && !focus.mayBeAbsent;
  const subject = role("The context item for xsl:apply-templates", "XTTE0510");
  const parent = isNode ? THE_CONTEXT_NODE : treated(contextTerm(focus), one(ANY_NODE), subject);
  return axisStep(parent, { axis: "child", test: {}, predicates: [] });
}

function modeOf(at: Element, scope: Scope): string {
  const written = at.attribute("mode")?.trim() ?? "#default";
  if (written === CURRENT_MODE) {
    scope.stylesheet.tracksRule = true;
    return written;
  }
  const mode = written === "#default" ? at.settings.defaultMode : written === "#unnamed" ? "" : at.declaredName("mode");
  const { modes } = scope.stylesheet;
  if (!modes.has(mode)) modes.set(mode, []);
  scope.compilation.appliedModes.add(mode);
  return mode;
}

function checkCall(at: Element, template: Element, passed: readonly Element[]): void {
  const ordinary = (elements: readonly Element[]): Map<string, Element> =>
    new Map(elements.filter((element) => !element.isYes("tunnel")).map((element) => [element.expand("name"), element]));
  const declared = ordinary(
    template.content().filter((item): item is Element => typeof item !== "string" && item.xsl === "param"),
  );
  const given = ordinary(passed);
  for (const [name, element] of at.isBackwardsCompatible ? [] : given) {
    if (!declared.has(name))
      element.refuse(
        "XTSE0680",
        `The template has no parameter "${name}".${didYouMean(name, declared.keys())}`,
        "name",
      );
  }
  for (const [name, element] of declared) {
    if (element.isYes("required") && !given.has(name))
      at.refuse("XTSE0690", `The template requires the parameter "${name}".`);
  }
}

function overridden(allowed: readonly string[]): InstructionReader {
  return (at, scope): Statement => {
    scope.stylesheet.tracksRule = true;
    scope.stylesheet.overriders.push(at);
    const args = argumentsOf(
      at,
      at.children(allowed).filter(({ xsl }) => xsl === "with-param"),
      scope,
    );
    return statement(at, { expressions: [WHOLE_FOCUS, ...args.map(({ select }) => select as Term)] }, (c, target) => {
      const values = argumentsObject(c, args);
      c.mark(at);
      const missing = failing("XTDE0560", `${at.name.qname} needs a current template rule, and here there is none.`);
      c.code.block(`if (${c.rule}?.overridden === undefined || ${c.focus.tree} === undefined)`, () =>
        c.operand(missing),
      );
      writeOverriddenCall(c, target.code, values, at.xsl === "next-match");
    });
  };
}

export const CALLS: Readonly<Record<string, InstructionReader>> = {
  "apply-templates"(at, scope) {
    const children = at.children(["sort", "with-param"]);
    const nodes = scope.optionalExpression(at, "select") ?? childrenOfContext(scope);
    const keys = sortKeys(
      children.filter(({ xsl }) => xsl === "sort"),
      scope,
      scope.focusedOn(nodes.sequence.item),
    );
    const args = argumentsOf(
      at,
      children.filter(({ xsl }) => xsl !== "sort"),
      scope,
    );
    return { is: "apply-templates", at, select: sorted(nodes, keys), mode: modeOf(at, scope), sorts: [], args };
  },
  "call-template"(at, scope) {
    const { namedTemplates } = scope.stylesheet;
    const name = at.expand("name");
    const template =
      namedTemplates.get(name) ??
      at.refuse(
        "XTSE0650",
        `There is no template named "${at.attribute("name")}".${didYouMean(name, namedTemplates.keys())}`,
        "name",
      );
    const passed = at.children(["with-param"]);
    checkCall(at, template.at as Element, passed);
    return { is: "call-template", at, template, args: argumentsOf(at, passed, scope) };
  },
  "apply-imports": overridden(["with-param"]),
  "next-match": overridden(["with-param", "fallback"]),
};
