import type { Severity } from "../../../config/check.js";
import { NCNAME } from "../../../xml/names.js";
import { ELEMENT } from "../../../xml/tree.js";
import { type Expression, subexpressions } from "../../../xpath/syntax.js";
import { once } from "../../once.js";
import type { Element, ElementSite, Module } from "../../outline/module.js";
import { findLocal } from "../../outline/references.js";
import type { Entry } from "../../outline/workspace.js";
import { locationInSite, syntaxOf } from "../../outline/written-expression.js";
import type { Problem, Rule, RuleContext, Rules } from "../rule.js";

/** A part of an expression, and how it is used. */
interface Use {
  readonly site: ElementSite;
  readonly expression: Expression;
  readonly parent: Expression | undefined;
  /** The step or filter in whose predicate it stands. */
  readonly filtered: Expression | undefined;
  readonly isCondition: boolean;
}

/** `near` finds the place in the expression's text. */
type Verdict = { readonly message: string; readonly fix: string; readonly near: RegExp | string } | undefined;

const LOOPS = ["for-each", "for-each-group", "iterate"];
const PATH_NAME = new RegExp(`(?:/|::)\\s*(${NCNAME})`, "gu");
const ANY_NAME = new RegExp(`(?<![$@\\w.-])(${NCNAME})`, "gu");

function* usesWithin(use: Use): Generator<Use> {
  yield use;
  const { site, expression: parent } = use;
  const takesConditions = parent.is === "logic" || (parent.is === "call" && ["not", "boolean"].includes(parent.name));
  for (const [index, expression] of subexpressions(parent).entries()) {
    const isPredicate = "predicates" in parent && index > 0;
    const filtered = isPredicate ? parent : use.filtered;
    yield* usesWithin({ site, expression, parent, filtered, isCondition: isPredicate || takesConditions });
  }
}

const usesOf = once(({ sites, tree }: Module): Use[] =>
  sites.flatMap((site) => {
    const expression = syntaxOf(site);
    const isCondition = site.element.xsl !== "" && tree.name(site.node).local === "test";
    return expression ? [...usesWithin({ site, expression, parent: undefined, filtered: undefined, isCondition })] : [];
  }),
);

function useRule(severity: Severity, summary: string, judge: (use: Use, context: RuleContext) => Verdict): Rule {
  return {
    severity,
    summary,
    *find(context): Iterable<Problem> {
      for (const use of usesOf(context.module)) {
        const verdict = judge(use, context);
        if (verdict === undefined) continue;
        const { message, fix, near } = verdict;
        const index = typeof near === "string" ? use.site.text.indexOf(near) : use.site.code.search(near);
        yield { at: locationInSite(use.site, Math.max(index, 0)), message, fix };
      }
    },
  };
}

/** `//x`, or `/top//x`, which visits as much. */
function scansDocument({ expression, site, filtered }: Use): boolean {
  if (expression.is !== "step" || !expression.axis.startsWith("descendant") || !site.code.includes("//")) return false;
  if (site.isPattern && filtered === undefined) return false;
  const { source } = expression;
  return source.is === "root" || (source.is === "step" && source.axis === "child" && source.source.is === "root");
}

function isRepeated({ site: { element }, filtered }: Use): boolean {
  if (filtered !== undefined || element.xsl === "sort") return true;
  // A loop over one root only changes the current document.
  const isLoop = (holder: Element): boolean =>
    LOOPS.includes(holder.xsl) &&
    !/^\s*(?:\$[^\s/[]+|\/|document\s*\(.*\)|\S+:node-set\s*\([^()]*\))\s*$/s.test(holder.attribute("select") ?? "");
  return element.parent?.ancestorsAndSelf().some(isLoop) ?? false;
}

function findVariable(site: ElementSite, name: string, entries: readonly Entry[]): Element | undefined {
  return findLocal(site, name) ?? entries.flatMap(({ symbols }) => symbols.get(`variable ${name}`)?.[0] ?? [])[0];
}

/** The name in a path of one plain step, such as `title`. */
function bareName(expression: Expression): string | undefined {
  if (expression.is !== "step" || expression.axis !== "child" || expression.source.is !== "context") return undefined;
  const { kind, uri, local } = expression.test;
  return kind === ELEMENT && !uri && expression.predicates.length === 0 ? local : undefined;
}

function isBooleanWord(expression: Expression): expression is Expression & { is: "string" } {
  return expression.is === "string" && /^(?:true|false)$/i.test(expression.value);
}

function stringAsBoolean({ expression, site, parent, isCondition }: Use, { entries }: RuleContext): Verdict {
  const fix = "Write true() or false(), or compare the string with 'true'.";
  if (isBooleanWord(expression)) {
    const meetsBoolean =
      parent?.is === "compare" &&
      parent.operator.endsWith("=") &&
      [parent.left, parent.right].some(({ type }) => type === "boolean");
    const message = `The string '${expression.value}' is used as a boolean, and every string but '' is true.`;
    return isCondition || meetsBoolean ? { message, fix, near: expression.value } : undefined;
  }
  const name = bareName(expression);
  if ((name === "true" || name === "false") && !site.isPattern && parent?.is !== "step") {
    if (entries.some((entry) => elementNames(entry).has(name))) return;
    return {
      message: `${name} selects child elements named "${name}".`,
      fix: `Write ${name}() or '${name}'.`,
      near: name,
    };
  }
  if (expression.is !== "variable" || !isCondition) return;
  const variable = findVariable(site, expression.variable.name, entries);
  if (variable === undefined || variable.attribute("as") !== undefined) return;
  const value =
    variable.attribute("select") ??
    (variable.children.length > 0 ? "" : `'${variable.tree.stringValue(variable.node)}'`);
  const word = /^\s*(["'])\s*(true|false)\s*\1\s*$/i.exec(value)?.[2];
  if (word === undefined) return;
  const near = `$${variable.attribute("name")}`;
  return { message: `${near} holds the string '${word}', and every string but '' is true.`, fix, near };
}

/** The names that patterns and longer paths show to be those of elements. */
const elementNames = once(({ modules }: Entry): Set<string> => {
  const sites = modules.flatMap((module) => module.sites);
  return new Set(
    sites.flatMap(({ code, isPattern }) =>
      [...code.matchAll(isPattern ? ANY_NAME : PATH_NAME)].map(([, name]) => name),
    ),
  );
});

function missingDollar({ expression, site }: Use, { entries }: RuleContext): Verdict {
  const name = bareName(expression);
  if (name === undefined || site.isPattern || site.variables.some((variable) => variable.name === name)) return;
  const variable = findVariable(site, name, entries);
  if (variable === undefined || entries.some((entry) => elementNames(entry).has(name))) return;
  const mentions = ({ code }: ElementSite): boolean => [...code.matchAll(ANY_NAME)].some(([found]) => found === name);
  // A variable is often named after the element that it is made from, or that is passed for it.
  if (variable.descendantsAndSelf().some(({ sites }) => sites.some(mentions))) return;
  if (site.element.xsl === "with-param" && site.element.name === name && variable.top === variable) return;
  const message = `${name} selects child elements, though the variable $${name} is in scope.`;
  return { message, fix: `Write $${name} for the variable, or ./${name} for the elements.`, near: name };
}

/** Only an element's prefix is the document's to choose: an attribute without one is in no namespace. */
function namesElement({ site, filtered }: Use, [argument]: readonly Expression[]): boolean {
  const subject = argument === undefined || argument.is === "context" ? filtered : argument;
  if (subject !== undefined) {
    return (
      subject.is !== "step" ||
      (!["attribute", "namespace"].includes(subject.axis) && (subject.test.kind ?? ELEMENT) === ELEMENT)
    );
  }
  const focus = site.element.parent?.ancestorsAndSelf().find(({ xsl }) => LOOPS.includes(xsl) || xsl === "template");
  return !/@\*|attribute::|namespace::|processing-instruction/.test(
    focus?.attribute("select") ?? focus?.attribute("match") ?? "",
  );
}

function nameCompared(use: Use): Verdict {
  const { expression, parent } = use;
  if (expression.is !== "call" || expression.name !== "name" || parent?.is !== "compare") return;
  const other = parent.left === expression ? parent.right : parent.left;
  if (other.is !== "string" || other.value === "" || other.value.startsWith("xml:")) return;
  if (!namesElement(use, expression.args)) return;
  return {
    message: `name() includes whichever prefix the document chose, so it may differ from '${other.value}'.`,
    fix: `Compare local-name() with '${other.value.replace(/^.*:/, "")}', or test self::${other.value}.`,
    near: /(?<![\w.-])name\s*\(/,
  };
}

export const EXPRESSION_RULES: Rules = {
  "document-scan": useRule("info", "// at or near the root", (use) => {
    if (!scansDocument(use) || isRepeated(use)) return;
    return {
      message: "// near the root visits the whole document.",
      fix: "Spell out the path, or use xsl:key.",
      near: /\/\//,
    };
  }),
  "document-scan-in-loop": useRule("warning", "// at or near the root, inside a loop or predicate", (use) => {
    if (!scansDocument(use) || !isRepeated(use)) return;
    const fix = "Look the nodes up with xsl:key, or select them once in a variable outside the loop.";
    return { message: "// near the root searches the whole document, inside a loop.", fix, near: /\/\// };
  }),
  "name-comparison": useRule("info", "name() where local-name() is meant", nameCompared),
  "string-as-boolean": useRule("warning", "The string 'true' or 'false' used as a boolean", stringAsBoolean),
  "missing-dollar": useRule("warning", "A bare name where a variable of that name is in scope", missingDollar),
};
