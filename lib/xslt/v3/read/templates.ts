// The bodies of templates and functions: sections 6.3, 10.1 and 10.3 of XSLT 3.0.

import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import {
  ANY_ITEM,
  ANY_ITEMS,
  isOne,
  nodeType,
  type SequenceType,
} from "../../../runtime/xpath/v3/types/sequence-type.js";
import { tokensOf } from "../../../xml/characters.js";
import { treated } from "../../../xpath/v3/terms/conversions.js";
import { constant, contextTerm, failing, reference } from "../../../xpath/v3/terms/primaries.js";
import { sequenceCode, type Term } from "../../../xpath/v3/terms/term.js";
import { kindsMatched } from "../../codegen/rules/patterns.js";
import type { Template } from "../../model.js";
import { returning } from "../functions/stylesheet-functions.js";
import { bodyTerm } from "../instructions/body-values.js";
import { giving, statement } from "../instructions/statements.js";
import { conforming, parameter, refuseRepeats, templateParameter } from "../instructions/variables.js";
import type { Statement, StylesheetFunction } from "../model.js";
import { leading } from "./content.js";
import type { Element } from "./element.js";
import { ABSENT, HIDDEN, type Scope } from "./scope.js";

export const ALL_MODES = "#all";

export function modesOf(at: Element): string[] {
  const written = tokensOf(at.attribute("mode") ?? "#default");
  if (
    written.length === 0 ||
    new Set(written).size < written.length ||
    (written.includes(ALL_MODES) && written.length > 1)
  ) {
    at.refuse("XTSE0550", 'A template\'s "mode" takes different names, or "#all" alone.', "mode");
  }
  for (const mode of written)
    if (!["#default", "#unnamed", ALL_MODES].includes(mode)) at.qname("mode", mode, "", "XTSE0550");
  const expand = (mode: string): string =>
    mode === "#default"
      ? at.settings.defaultMode
      : mode === "#unnamed"
        ? ""
        : mode === ALL_MODES
          ? mode
          : at.declaredName("mode", mode);
  return [...new Set(written.map(expand))];
}

/** What `xsl:context-item` or `xsl:global-context-item` asks for. */
export function contextRequirement(at: Element, scope: Scope): { use: string; type: SequenceType | undefined } {
  at.children([]);
  const use = at.attribute("use")?.trim() ?? "optional";
  const type = scope.declaredType(at);
  if (!["required", "optional", "absent"].includes(use))
    at.tolerate('"use" takes required, optional or absent.', "use");
  if (type !== undefined && !isOne(type)) at.tolerate("Expected the type of one item.", "as");
  if (type !== undefined && use === "absent")
    at.refuse(at.xsl === "context-item" ? "XTSE3088" : "XTSE3089", "An absent context item has no type.");
  return { use, type };
}

function checkingContext(at: Element, use: string, type: SequenceType | undefined): Statement {
  const item = type && treated(contextTerm({ item: ANY_ITEM }), type, role("The context item", "XTTE0590"));
  const missing = failing("XTTE3090", "The template requires a context item, and there is none.");
  return statement(at, { expressions: item === undefined ? [] : [item] }, (c) => {
    const { code } = c;
    if (use === "required") code.block(`if (${c.focus.tree} === undefined)`, () => c.operand(missing));
    if (item !== undefined)
      code.block(`if (${c.focus.tree} !== undefined)`, () => code.line(`${sequenceCode(c, item)};`));
  });
}

function focusOf({ name, match = [] }: Template, outer: Scope): Scope {
  if (name !== undefined || match.some(({ matchesItems }) => matchesItems))
    return outer.focusedOn(ANY_ITEM, name !== undefined);
  const kinds = new Set(match.flatMap(kindsMatched));
  return outer.focusedOn(nodeType(kinds.size === 1 ? { kind: [...kinds][0] } : {}));
}

export function fillTemplate(template: Template, at: Element, outer: Scope): void {
  template.match = outer.optionalPattern(at, "match");
  const {
    found: [requirement, second],
    rest: afterRequirement,
  } = leading(at.content(), "context-item");
  second?.refuse("XTSE0010", "xsl:context-item must come once.");
  const { use, type } =
    requirement === undefined ? { use: "optional", type: undefined } : contextRequirement(requirement, outer);
  if (use === "absent" && template.name === undefined)
    requirement.tolerate("A template without a name always has a context item.", "use");
  let scope = use === "absent" ? outer.focusedOn(undefined) : focusOf(template, outer);

  for (const name of [HIDDEN.group, HIDDEN.key, HIDDEN.regex]) {
    const want = (): Term => {
      outer.compilation.wanted.add(name);
      return ABSENT;
    };
    scope = scope.with({ name, reference: want });
  }
  const hidden = outer.compilation.hidden.map((name) =>
    parameter(at, name, ANY_ITEMS, (passed) => passed, name === HIDDEN.tunnel ? constant(false) : ABSENT),
  );
  for (const binding of hidden) scope = scope.withValue(binding.name, reference(binding));
  const { found, rest } = leading(afterRequirement, "param");
  refuseRepeats(found, "XTSE0580");
  const declared = found.map((element) => {
    const { binding, local } = templateParameter(element, scope);
    scope = scope.with(local);
    return binding;
  });
  template.parameters = [...hidden, ...declared];

  const result = scope.declaredType(at);
  const body = scope.body(at, rest);
  const typed =
    result &&
    conforming(bodyTerm(body, result.item.is === "atomic", false), result, "The result of the template", "XTTE0505");
  template.body = [
    ...(requirement === undefined ? [] : [checkingContext(requirement, use, type)]),
    ...(typed === undefined ? body : [giving(at, typed)]),
  ];
}

/** What calls need to know of a function, before any body is read. */
export function declareFunction(at: Element, scope: Scope): StylesheetFunction {
  const { found } = leading(at.content(), "param");
  refuseRepeats(found, "XTSE0580");
  const parameters = found.map((element) => {
    if (element.has("select") || element.content().length > 0)
      element.refuse("XTSE0760", "A function's parameter cannot have a default.");
    if (element.isYes("tunnel") || element.isYes("static") || !element.isYes("required", true))
      element.tolerate("A function's parameter is always required, and neither static nor a tunnel parameter.");
    // The caller has converted the argument.
    return parameter(
      element,
      element.declaredName(),
      scope.declaredType(element) ?? ANY_ITEMS,
      (passed) => passed,
      undefined,
    );
  });
  if (found.length === 0 && (at.attribute("streamability")?.trim() ?? "unclassified") !== "unclassified")
    at.refuse("XTSE3155", 'A function without parameters can have no streamability but "unclassified".');
  if (
    at.has("override") &&
    at.has("override-extension-function") &&
    at.isYes("override") !== at.isYes("override-extension-function")
  ) {
    at.tolerate('"override" and "override-extension-function" must agree.');
  }
  const isCached = at.isYes("cache") || /^\s*(?:no|false|0)\s*$/.test(at.attribute("new-each-time") ?? "");
  return {
    at,
    label: `function="${at.attribute("name")}"`,
    parameters,
    variables: parameters,
    result: scope.declaredType(at) ?? ANY_ITEMS,
    isCached,
    body: [],
  };
}

export function fillFunction(routine: StylesheetFunction, at: Element, outer: Scope): void {
  const scope = routine.variables.reduce(
    (inner, variable) => inner.withValue(variable.name, reference(variable)),
    outer.focusedOn(undefined),
  );
  const body = scope.body(at, at.content().slice(routine.variables.length));
  routine.body = [returning(at, routine, bodyTerm(body, routine.result.item.is === "atomic"))];
}
