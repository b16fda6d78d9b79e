// The declarations that have no body, and of which several add up to one setting.

import { stringLength } from "../../../runtime/xpath/strings.js";
import type { DecimalSymbols } from "../../../runtime/xpath/v3/context.js";
import { DEFAULT_DECIMAL_FORMAT } from "../../../runtime/xslt/numbers/format-number.js";
import { isDigitOne } from "../../../runtime/xslt/numbers/number-list.js";
import { spaceRulesOf } from "../../../runtime/xslt/space-rules.js";
import type { Declaration } from "../../../stylesheet/module-graph.js";
import { tokensOf } from "../../../xml/characters.js";
import { isNcName } from "../../../xml/names.js";
import { undeclaredPrefix } from "../../read/style-element.js";
import type { ModeSettings, Stylesheet3 } from "../model.js";
import { accumulatorsUsedBy } from "./accumulator-lists.js";
import type { Element } from "./element.js";
import { mergedAttributes, readCharacterMaps, readOutput } from "./outputs.js";
import type { Scope } from "./scope.js";
import { contextRequirement } from "./templates.js";
import { XSLT_3_ELEMENTS } from "./vocabulary.js";

export const SETTINGS: readonly string[] = tokensOf(
  "output character-map decimal-format mode namespace-alias strip-space preserve-space global-context-item",
);

export const DEFAULT_SYMBOLS: DecimalSymbols = { ...DEFAULT_DECIMAL_FORMAT, exponentSeparator: "e" };

type Declarations = readonly Declaration<Element>[];

function byName(declarations: Declarations, nameOf: (element: Element) => string): Map<string, Declaration<Element>[]> {
  const groups = new Map<string, Declaration<Element>[]>();
  for (const declaration of declarations) {
    const name = nameOf(declaration.element);
    groups.set(name, [...(groups.get(name) ?? []), declaration]);
  }
  return groups;
}

function ownName(element: Element): string {
  return element.has("name") ? element.declaredName() : "";
}

function readSymbols(declarations: Declarations): DecimalSymbols {
  const attributeOf = (property: string): string =>
    property === "NaN" ? property : property.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
  const givers = mergedAttributes(declarations, Object.keys(DEFAULT_SYMBOLS).map(attributeOf), "XTSE1290");
  const entries = Object.entries(DEFAULT_SYMBOLS).map(([property, standard]): [string, string] => {
    const giver = givers.get(attributeOf(property));
    const value = giver?.required(attributeOf(property)) ?? standard;
    if (standard.length === 1 && stringLength(value) !== 1)
      giver?.tolerate("Expected one character.", attributeOf(property));
    return [property, value];
  });
  const symbols = Object.fromEntries(entries) as unknown as DecimalSymbols;
  const { element } = declarations[declarations.length - 1];
  const { infinity: _, NaN: __, minusSign: ___, zeroDigit, ...signs } = symbols;
  const zero = zeroDigit.codePointAt(0) as number;
  if (!/\p{Nd}/u.test(zeroDigit) || !isDigitOne(zero + 1))
    element.refuse("XTSE1295", "The zero digit must be a digit whose value is 0.");
  const characters = [
    ...Object.values(signs),
    ...Array.from({ length: 10 }, (__, digit) => String.fromCodePoint(zero + digit)),
  ];
  if (new Set(characters).size < characters.length)
    element.refuse("XTSE1300", "The characters of a decimal format must all differ.");
  return symbols;
}

function readMode(declarations: Declarations): ModeSettings {
  const givers = mergedAttributes(
    declarations,
    (XSLT_3_ELEMENTS.get("mode") ?? []).filter((name) => name !== "name"),
    "XTSE0545",
  );
  for (const { element } of declarations) {
    if (element.attribute("visibility")?.trim() === "abstract")
      element.tolerate("A mode cannot be abstract.", "visibility");
    if (!element.has("name") && ["public", "final"].includes(element.attribute("visibility") ?? ""))
      element.tolerate("The unnamed mode is always private.", "visibility");
  }
  return new Map([...givers].map(([name, element]) => [name, element.required(name).trim()]));
}

/** Section 4.4.2. */
function readSpaceRules(declarations: Declarations, stylesheet: Stylesheet3): void {
  const rules = declarations.flatMap(({ element, precedence }) =>
    tokensOf(element.required("elements")).map((written) => {
      const isAnyNamespace = written === "*" || (written.startsWith("*:") && isNcName(written.slice(2)));
      const name = isAnyNamespace
        ? undefined
        : element.qname("elements", written.replace(/(?<=[:}])\*$/, "_"), element.settings.elementNamespace);
      const local = written.endsWith("*") ? undefined : (name?.local ?? written.slice(2));
      const rank = precedence * 3 + Number(name !== undefined) + Number(local !== undefined);
      return { element, uri: name?.uri, local, rank, precedence, strips: element.xsl === "strip-space" };
    }),
  );
  for (const rule of rules) {
    const clashes = rules.some(
      (other) =>
        other.strips !== rule.strips &&
        other.rank === rule.rank &&
        other.uri === rule.uri &&
        other.local === rule.local,
    );
    if (clashes && !rule.element.isBackwardsCompatible)
      rule.element.refuse("XTSE0270", "The same elements are named by both xsl:strip-space and xsl:preserve-space.");
  }
  stylesheet.spaceRules = spaceRulesOf(rules);
}

function readAliases(declarations: Declarations, { compilation }: Scope): void {
  for (const { element } of declarations) {
    for (const attribute of ["stylesheet-prefix", "result-prefix"]) {
      const prefix = element.required(attribute).trim();
      if (element.lookup(prefix) === undefined) element.refuse("XTSE0812", undeclaredPrefix(prefix), attribute);
    }
    compilation.names.addAlias(element);
  }
  for (const same of byName(
    declarations,
    (element) => element.lookup(element.required("stylesheet-prefix").trim()) ?? "",
  ).values()) {
    const strongest = same
      .filter(({ precedence }) => precedence === same.at(-1)?.precedence)
      .map(({ element }) => element);
    if (new Set(strongest.map((element) => element.lookup(element.required("result-prefix").trim()))).size > 1) {
      strongest[0].refuse("XTSE0810", "One namespace is given two different aliases.");
    }
  }
}

/** `declarations` come weakest first. */
export function readSettings(declarations: Declarations, scope: Scope): void {
  const { stylesheet } = scope;
  const all = (...names: string[]): Declarations => declarations.filter(({ element }) => names.includes(element.xsl));
  for (const { element } of all(...SETTINGS.filter((name) => name !== "character-map"))) element.children([]);
  const characterMaps = [...byName(all("character-map"), ownName)].map(([name, same]): [string, Element] => {
    const [last, other] = same.toReversed();
    return other?.precedence === last.precedence
      ? last.element.refuse("XTSE1580", `The character map "${name}" is declared twice.`)
      : [name, last.element];
  });
  readCharacterMaps(new Map(characterMaps), stylesheet);
  for (const [name, same] of byName(all("output"), ownName)) stylesheet.outputs.set(name, readOutput(same, stylesheet));
  for (const [name, same] of byName(all("decimal-format"), ownName)) stylesheet.symbols.set(name, readSymbols(same));
  for (const [name, same] of byName(all("mode"), ownName)) {
    stylesheet.modeSettings.set(name, readMode(same));
    stylesheet.modes.set(name, []);
    const listing = same.findLast(({ element }) => element.has("use-accumulators"));
    const used = listing && accumulatorsUsedBy(listing.element, stylesheet);
    if (used !== undefined) stylesheet.accumulatorsByMode.set(name, used);
  }
  readSpaceRules(all("strip-space", "preserve-space"), stylesheet);
  readAliases(all("namespace-alias"), scope);
  for (const { element } of all("global-context-item")) {
    const requirement = contextRequirement(element, scope);
    if (stylesheet.contextItem !== undefined && JSON.stringify(stylesheet.contextItem) !== JSON.stringify(requirement))
      element.refuse("XTSE3087", "Two declarations of the global context item differ.");
    stylesheet.contextItem = requirement;
  }
}
