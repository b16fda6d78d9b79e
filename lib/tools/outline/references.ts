import { expandQName } from "../../stylesheet/elements.js";
import { tokensOf } from "../../xml/characters.js";
import { once } from "../once.js";
import type { Element, ElementSite, Module } from "./module.js";
import { splitName } from "./written-expression.js";

/** A use of a top-level declaration. */
export interface Reference {
  /** As from `symbolOf`. */
  readonly symbol: string;
  readonly from: Element;
}

export interface References {
  readonly toDeclarations: readonly Reference[];
  readonly usedLocals: ReadonlySet<Element>;
  /** It evaluates strings as XPath, which may name any variable, function or prefix in scope. */
  readonly evaluates: boolean;
}

const NAMED = ["template", "function", "variable", "key", "attribute-set"];
const KEY_CALL = /^key\s*\(\s*(["'])([^"']+)\1/;
const EVALUATORS = /^http:\/\/(?:exslt\.org\/dynamic|icl\.com\/saxon|saxon\.sf\.net\/|xml\.apache\.org\/xalan)$/;
/** Java extensions, such as DocBook's, read the caller's variables by name. */
const JAVA_CLASS = /^\{(?:java:|xalan:\/\/)/;

/** What references call a top-level declaration: its kind and expanded name. */
export function symbolOf(declaration: Element): string | undefined {
  const kind = declaration.isBinding ? "variable" : declaration.xsl;
  const { name } = declaration;
  return name !== undefined && NAMED.includes(kind) ? `${kind} ${name}` : undefined;
}

/** The modes of a template or of `xsl:apply-templates`. The default one is "", and "#all" stands for any. */
export const modesOf: (element: Element) => readonly string[] = once((element: Element): string[] => {
  const expand = (mode: string): string => {
    if (mode === "#default") return expand(element.inherited("default-mode")?.trim().replace("#default", "") ?? "");
    if (mode === "#current" || mode === "#all") return "#all";
    return mode === "#unnamed" ? "" : expandQName(mode, element);
  };
  return tokensOf(element.attribute("mode") ?? "#default").map(expand);
});

export function shareMode(one: Element, other: Element): boolean {
  const modes = modesOf(other);
  return modesOf(one).some((mode) => mode === "#all" || modes.includes("#all") || modes.includes(mode));
}

export function findLocal({ element, node }: ElementSite, name: string): Element | undefined {
  return element.visibleLocals(node).find((local) => local.name === name);
}

function evaluatesStrings({ calls }: ElementSite): boolean {
  return calls.some(({ name }) => {
    const [uri, local] = splitName(name);
    if (name === "function-lookup") return true;
    return EVALUATORS.test(uri) && (uri.endsWith("dynamic") || /^(?:eval|expression)/.test(local));
  });
}

function findReferences({ elements }: Module): References {
  const toDeclarations: Reference[] = [];
  const usedLocals = new Set<Element>();
  let evaluates = false;
  for (const from of elements) {
    const refer = (kind: string, name: string): number => toDeclarations.push({ symbol: `${kind} ${name}`, from });
    if (from.xsl === "call-template") refer("template", from.name ?? "");
    if (from.xsl === "evaluate") evaluates = true;
    for (const set of tokensOf(from.standardAttribute("use-attribute-sets")))
      refer("attribute-set", expandQName(set, from));
    for (const site of from.sites) {
      for (const { name } of site.variables) {
        const local = findLocal(site, name);
        if (local === undefined) refer("variable", name);
        else usedLocals.add(local);
      }
      for (const { name, index } of site.calls) {
        const key = name === "key" ? KEY_CALL.exec(site.text.slice(index))?.[2] : undefined;
        if (key !== undefined) refer("key", expandQName(key, from));
        else if (name.startsWith("{")) refer("function", name);
      }
      evaluates ||= evaluatesStrings(site);
      if (!evaluatesStrings(site) && !site.calls.some(({ name }) => JAVA_CLASS.test(name))) continue;
      for (const local of from.visibleLocals(site.node)) usedLocals.add(local);
    }
  }
  return { toDeclarations, usedLocals, evaluates };
}

export const referencesOf: (module: Module) => References = once(findReferences);
