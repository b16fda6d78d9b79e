// Variables and parameters: section 9 of XSLT 3.0.

import { NO_TREE } from "../../../runtime/xpath/node-set.js";
import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { ANY_ITEMS, type SequenceType } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { quote } from "../../../xpath/codegen/code-writer.js";
import type { Compiler } from "../../../xpath/codegen/context.js";
import { preceded } from "../../../xpath/v3/terms/control.js";
import { converted } from "../../../xpath/v3/terms/conversions.js";
import { type Held, pinned } from "../../../xpath/v3/terms/held.js";
import {
  constant,
  failing,
  NOTHING,
  reference,
  type TypedVariable,
  variableFor,
  variableOfType,
} from "../../../xpath/v3/terms/primaries.js";
import { standInsFor } from "../../../xpath/v3/terms/stand-ins.js";
import { evaluated, operandOf, sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";
import type { StyleCompiler, TypedParameter } from "../../codegen/compiler.js";
import { inStylesheet } from "../../codegen/compiler.js";
import type { Binding } from "../../model.js";
import type { Statement } from "../model.js";
import { selection } from "../read/content.js";
import type { Element } from "../read/element.js";
import { HIDDEN, type Local, type Scope } from "../read/scope.js";
import { bodyTerm, heldAsText, temporaryTree } from "./body-values.js";
import { statement } from "./statements.js";

export function conforming(value: Term, type: SequenceType | undefined, subject: string, code: string): Term {
  return type === undefined ? value : converted(value, type, role(subject, code));
}

/** The value of an `xsl:variable`, `xsl:param` or `xsl:with-param`, before any conversion (section 9.3). */
export function givenValue(at: Element, scope: Scope, type: SequenceType | undefined): Term {
  const items = at.content();
  const select = selection(at, scope, "XTSE0620", items);
  if (select !== undefined) return select;
  if (items.length === 0) return type === undefined ? constant("") : NOTHING;
  return type === undefined ? temporaryTree(at, scope.body(at)) : bodyTerm(scope.body(at), type.item.is === "atomic");
}

export function boundValue(at: Element, scope: Scope, type: SequenceType | undefined = scope.declaredType(at)): Term {
  const code = at.xsl === "param" ? "XTTE0600" : "XTTE0570";
  return conforming(givenValue(at, scope, type), type, `The value of $${at.attribute("name")}`, code);
}

const STAND_INS: Readonly<Record<string, string>> = { string: '""', text: '""', number: "0", boolean: "false" };

/**
 * Saxon evaluates a variable when it is first read, and stylesheets rely on that: they convert a value, and only then
 * ask whether there was one. Evaluating at once is faster, so an error is kept until the variable is read.
 */
function holdingBackErrors(c: StyleCompiler, at: Element, value: Term): { held: Held; error: string } {
  const { code } = c;
  let inner = { as: "any", code: "" } as Held;
  const { statements } = code.capture(() => {
    inner = operandOf(c, value);
    return "";
  });
  const assignments: string[] = [];
  const outer = (given: string, initial: string): string => {
    const name = code.variable(initial);
    assignments.push(`${name} = ${given};`);
    return name;
  };
  let held: Held;
  if (inner.as === "node")
    held = { ...inner, tree: outer(inner.tree, code.use(NO_TREE)), node: outer(inner.node, "-1") };
  else if (inner.as === "list")
    held = { ...inner, tree: outer(inner.tree, code.use(NO_TREE)), nodes: outer(inner.nodes, "null") };
  else if (inner.as === "text" && !at.has("select")) held = heldAsText(code, at, outer(inner.code, '""'));
  else
    held = {
      ...inner,
      code: outer(inner.code, STAND_INS[inner.as] ?? "null"),
      ...("boxed" in inner && { boxed: outer(inner.boxed, "null") }),
    };
  const error = code.variable("null", "error");
  code.block("try", () => code.line([statements, ...assignments].join("\n")));
  code.block("catch (error)", () => code.line(`${error} = run.caught(error, ${code.use(c.state.places)}.at(at));`));
  return { held, error };
}

function isSafe({ is, constant: value }: Term): boolean {
  return value !== undefined || is === "step" || is === "union" || is === "context" || is === "call";
}

/** A local `xsl:variable`. */
export function declareVariable(at: Element, scope: Scope): { declaration: Statement; local: Local } {
  if (at.has("static") || at.has("visibility"))
    at.refuse("XTSE0090", "Only a global variable can be static, or have a visibility.");
  const name = at.declaredName();
  const { effects } = scope.compilation;
  const value = boundValue(at, scope);
  const hasEffects = scope.compilation.effects > effects;
  const variable = variableFor(name, value);
  const failure = variableOfType("", ANY_ITEMS);
  let isUsed = hasEffects;
  let waits = !hasEffects && !isSafe(value);

  const bind = (compiler: Compiler): void => {
    if (!isUsed || value.constant !== undefined) return;
    const c = inStylesheet(compiler);
    c.mark(at);
    const { held, error } = waits
      ? holdingBackErrors(c, at, value)
      : { held: pinned(c.code, operandOf(c, value)), error: "null" };
    c.bind(variable, held);
    c.bind(failure, { as: "any", code: error });
  };
  const raise = (c: Compiler): void => {
    const error = sequenceCode(c, reference(failure));
    if (error !== "null") c.code.line(`if (${error} !== null) throw ${error};`);
  };
  const standIn = standInsFor(value);
  const referTo = ({ tries, focus }: Scope, runsOnce: boolean): Term => {
    const path = runsOnce && focus === scope.focus && tries === scope.tries ? standIn() : undefined;
    if (path !== undefined) return path;
    isUsed = true;
    // An xsl:try must not catch an error from before it.
    waits &&= tries === scope.tries;
    return value.constant !== undefined
      ? value
      : waits
        ? preceded([reference(failure)], raise, reference(variable))
        : reference(variable);
  };
  const around = (rest: Term): Term => preceded([value], bind, rest);
  return {
    declaration: statement(at, { expressions: [value] }, bind, { makesOnlyText: true, around }),
    local: { name, reference: referTo },
  };
}

export type Parameter = Binding & TypedVariable & TypedParameter;

/** `convert` makes the variable's value of what was passed. `otherwise` is for when nothing was. */
export function parameter(
  at: Element,
  name: string,
  type: SequenceType,
  convert: (passed: Term) => Term,
  otherwise: Term | undefined,
): Parameter {
  const accept = (c: StyleCompiler, passed: string): Held => {
    const { code } = c;
    if (type !== ANY_ITEMS || otherwise?.constant === undefined) c.mark(at);
    if (otherwise !== undefined)
      code.when(`${passed} === undefined`, () => code.line(`${passed} = ${sequenceCode(c, otherwise)};`));
    // A template that calls itself last gives `passed` a new value, which a function item must not see.
    return pinned(code, operandOf(c, convert(evaluated({ as: "any", code: code.constant(passed) }, ANY_ITEMS))));
  };
  return { ...variableOfType(name, type), at, isParameter: true, select: otherwise, body: [], accept };
}

/** The default of an `xsl:param`. `code` is the error for a required one that is not given. */
export function defaultValue(at: Element, scope: Scope, type: SequenceType | undefined, code: string): Term {
  const isEmpty = !at.has("select") && at.content().length === 0;
  if (at.isYes("required") && !isEmpty) at.refuse("XTSE0010", "A required parameter cannot have a default.");
  const isRequired = at.isYes("required") || (isEmpty && type?.mayBeEmpty === false);
  return isRequired
    ? failing(code, `The parameter $${at.attribute("name")} is required, but has no value.`)
    : boundValue(at, scope, type);
}

function fromTunnel(tunnel: Term, name: string, otherwise: Term): Term {
  const operand = (c: Compiler): Held => {
    const map = sequenceCode(c, tunnel);
    const value = c.code.variable(`${map} === false ? undefined : ${map}.get(${quote(name)})`);
    c.code.when(`${value} === undefined`, () => c.code.line(`${value} = ${sequenceCode(c, otherwise)};`));
    return { as: "any", code: value };
  };
  return term({ sequence: ANY_ITEMS, parts: [tunnel, otherwise], operand });
}

/** An `xsl:param` of a template. */
export function templateParameter(at: Element, scope: Scope): { binding: Parameter; local: Local } {
  if (at.has("static") && at.isYes("static")) at.refuse("XTSE0020", "Only a global parameter can be static.");
  const name = at.declaredName();
  const type = scope.declaredType(at);
  const fallback = defaultValue(at, scope, type, "XTDE0700");
  const convert = (passed: Term): Term =>
    type === undefined ? passed : converted(passed, type, role(`The parameter $${at.attribute("name")}`, "XTTE0590"));
  const tunnel = at.isYes("tunnel") ? (scope.local(HIDDEN.tunnel) ?? constant(false)) : undefined;
  // No call passes an argument under a name with a space, so a tunnel parameter always takes its "default".
  const binding = parameter(
    at,
    tunnel === undefined ? name : `tunnel ${name}`,
    type ?? ANY_ITEMS,
    convert,
    tunnel === undefined ? fallback : fromTunnel(tunnel, name, fallback),
  );
  return { binding, local: { name, reference: () => reference(binding) } };
}

export function refuseRepeats(elements: readonly Element[], code: string): void {
  const names = new Set<string>();
  for (const at of elements) {
    if (names.has(at.expand("name")))
      at.refuse(code, `The parameter "${at.attribute("name")}" comes twice. Remove one.`, "name");
    names.add(at.expand("name"));
  }
}
