import { didYouMean } from "../../../base/text/suggest.js";
import { XSLT_NAMESPACE } from "../../../runtime/namespaces.js";
import { locationOf } from "../../../runtime/place.js";
import { isYes } from "../../../stylesheet/elements.js";
import { once } from "../../once.js";
import type { Element } from "../../outline/module.js";
import { referencesOf, shareMode, symbolOf } from "../../outline/references.js";
import type { Entry } from "../../outline/workspace.js";
import { isForeignFunction } from "../../outline/written-expression.js";
import type { Problem, Rule, RuleContext, Rules } from "../rule.js";

const INITIAL_TEMPLATE = `{${XSLT_NAMESPACE}}initial-template`;

/** A declaration that only calls itself is not used. */
const usedSymbols = once(({ modules }: Entry): Set<string> => {
  const references = modules.flatMap((module) => referencesOf(module).toDeclarations);
  return new Set(references.filter(({ symbol, from }) => symbol !== symbolOf(from.top)).map(({ symbol }) => symbol));
});

/** The kinds of declaration that an entry may use in ways that cannot be seen. */
const openKinds = once((entry: Entry): Set<string> => {
  const { main, modules, declarations, symbols, isComplete } = entry;
  const needsOthers = [...usedSymbols(entry)].some((symbol) => symbol.startsWith("template ") && !symbols.has(symbol));
  const startsAtRoot = declarations.some((element) => element.attribute("match")?.trim().startsWith("/"));
  const canStart = declarations.some(
    (element) => element.xsl === "template" && (element.attribute("match") || element.name === INITIAL_TEMPLATE),
  );
  // What has nowhere to start is a library, whose users were not named.
  if (
    !isComplete ||
    (needsOthers && !startsAtRoot) ||
    (!canStart && main.root.xsl !== "") ||
    main.root.xsl === "package"
  )
    return new Set(["variable", "param", "template", "function"]);
  const kinds = modules.some((module) => referencesOf(module).evaluates) ? ["variable", "param", "function"] : [];
  // As in document('')/*/xsl:variable[@name = 'months'].
  const readsItself = modules.flatMap(({ sites }) =>
    sites.filter(({ calls }) => calls.some(({ name }) => name === "document")),
  );
  const readAsData = readsItself.flatMap(({ code }) => [...code.matchAll(/\w:(variable|param|template)(?![\w.-])/g)]);
  return new Set([...kinds, ...readAsData.map(([, kind]) => kind)]);
});

/** Calling the application for an effect needs a variable or a test to hold the call. */
export function callsApplication(element: Element, entries: readonly Entry[]): boolean {
  const isOwn = (name: string): boolean => entries.some(({ symbols }) => symbols.has(`function ${name}`));
  return element.sites.some(({ calls }) => calls.some(({ name }) => isForeignFunction(name) && !isOwn(name)));
}

function namesakes(declaration: Element, entries: readonly Entry[]): Element[] {
  return entries.flatMap(({ symbols }) => symbols.get(symbolOf(declaration) ?? "") ?? []);
}

/** A hook's parameters are there for its overrides, and an override repeats those of what it replaces. */
function isPartOfInterface({ parent, name }: Element, entries: readonly Entry[]): boolean {
  if (parent === undefined) return false;
  if (parent.children.length === parent.parameters.length && !parent.hasText) return true;
  return namesakes(parent, entries).some(
    (other) => other !== parent && other.parameters.some((parameter) => parameter.name === name),
  );
}

function isUsed(element: Element, { module, entries }: RuleContext): boolean {
  // What comes from an entity is there for all the places that refer to it.
  if (element.tree.text[element.tree.offsets?.[element.node] ?? 0] === "&") return true;
  if (element.xsl === "variable" && element.descendantsAndSelf().some((part) => callsApplication(part, entries)))
    return true;
  if (element.top !== element) {
    return (
      referencesOf(module).usedLocals.has(element) || (element.xsl === "param" && isPartOfInterface(element, entries))
    );
  }
  if (element.attribute("match") !== undefined || element.name === INITIAL_TEMPLATE) return true;
  if (/public|final|abstract/.test(element.attribute("visibility") ?? "")) return true;
  return entries.some((entry) => openKinds(entry).has(element.xsl) || usedSymbols(entry).has(symbolOf(element) ?? ""));
}

function unused(xsl: string, noun: string, fix: string): Rule {
  return {
    severity: "warning",
    summary: `A ${noun} that nothing uses`,
    *find(context): Iterable<Problem> {
      for (const element of context.module.elements) {
        if (element.xsl !== xsl || element.name === undefined || isUsed(element, context)) continue;
        const name = element.isBinding ? `$${element.attribute("name")}` : `"${element.attribute("name")}"`;
        const where = element.top === element ? "by any of the checked stylesheets" : "in its scope";
        yield { at: locationOf(element), message: `The ${noun} ${name} is not used ${where}.`, fix };
      }
    },
  };
}

const rulesWithParameters = once((entry: Entry): Element[] =>
  entry.rules.filter(({ parameters }) => parameters.length > 0),
);

/** Undefined where that cannot be known. Built-in rules stay in their mode, so whatever they pass on does too. */
function receiversOf(argument: Element, call: Element, entries: readonly Entry[]): Element[] | undefined {
  if (isYes(argument.attribute("tunnel"))) {
    return entries.flatMap(({ declarations }) => declarations.filter(({ xsl }) => xsl === "template"));
  }
  if (call.xsl === "call-template") {
    const templates = entries.flatMap(({ symbols }) => symbols.get(`template ${call.name}`) ?? []);
    return templates.length === 0 ? undefined : templates;
  }
  if (call.xsl === "apply-imports" || call.xsl === "next-match") return entries.flatMap(rulesWithParameters);
  if (call.xsl !== "apply-templates") return undefined;
  return [...new Set(entries.flatMap(rulesWithParameters))].filter((rule) => shareMode(call, rule));
}

export const UNUSED_RULES: Rules = {
  "unused-variable": unused("variable", "variable", "Remove it."),
  "unused-parameter": unused("param", "parameter", "Remove it, and whatever passes it."),
  "unused-template": unused("template", "named template", "Remove it, or check its callers along with it."),
  "unused-function": unused("function", "function", "Remove it, or check its callers along with it."),
  "undeclared-parameter": {
    severity: "warning",
    summary: "An xsl:with-param that no receiving template declares",
    *find({ module, entries }): Iterable<Problem> {
      if (entries.some(({ isComplete }) => !isComplete)) return;
      for (const element of module.elements) {
        const { parent: call } = element;
        if (element.xsl !== "with-param" || call === undefined) continue;
        const { name } = element;
        const declared = receiversOf(element, call, entries)?.flatMap(({ parameters }) => parameters);
        if (name === undefined || declared === undefined || declared.some((other) => other.name === name)) continue;
        const mode = call.attribute("mode");
        const receiver =
          call.xsl === "call-template"
            ? `The template "${call.attribute("name")}" has no`
            : `No template ${mode === undefined ? "that this can reach" : `of the mode "${mode}"`} has a`;
        const hint = didYouMean(name, new Set(declared.map((other) => other.name ?? "")));
        yield {
          at: locationOf(element),
          message: `${receiver} parameter "${element.attribute("name")}", so the value is dropped.${hint}`,
          fix: "Declare it with xsl:param, or remove this xsl:with-param.",
        };
      }
    },
  },
};
