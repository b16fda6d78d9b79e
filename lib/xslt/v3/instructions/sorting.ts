// Section 13 of XSLT 3.0.

import { normalizeSpace } from "../../../runtime/xpath/strings.js";
import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { ANY_ATOM, optional } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { CODEPOINTS } from "../../../runtime/xpath/v3/values/collations.js";
import { arranged, SORT_CHOICES, sortedIndexes } from "../../../runtime/xslt/v3/sorting.js";
import { quote } from "../../../xpath/codegen/code-writer.js";
import type { Compiler } from "../../../xpath/codegen/context.js";
import { needsOf } from "../../../xpath/syntax.js";
import { atomized, converted, firstItem, numberOfAtom, ofOnlyItem } from "../../../xpath/v3/terms/conversions.js";
import { boxed, type Held } from "../../../xpath/v3/terms/held.js";
import { eachFocus } from "../../../xpath/v3/terms/paths.js";
import { constant, contextTerm } from "../../../xpath/v3/terms/primaries.js";
import { type Term, term } from "../../../xpath/v3/terms/term.js";
import type { StyleCompiler } from "../../codegen/compiler.js";
import { inStylesheet } from "../../codegen/compiler.js";
import type { SortColumnCode } from "../../codegen/sorting.js";
import { sortedOrder } from "../../codegen/sorting.js";
import { selection } from "../read/content.js";
import type { Element } from "../read/element.js";
import type { Scope } from "../read/scope.js";
import { bodyTerm } from "./body-values.js";

export interface SortKey {
  readonly at: Element;
  /** At most one atomic value. */
  readonly select: Term;
  /** By the names in `SortColumn`. */
  readonly settings: Readonly<Record<string, Term>>;
}

const ATTRIBUTES: Readonly<Record<string, string>> = {
  order: "order",
  dataType: "data-type",
  caseOrder: "case-order",
  lang: "lang",
  stable: "stable",
  collation: "collation",
};

/** The attributes are evaluated in `outer`, and the key in `inner`, for each item. */
export function sortKeys(elements: readonly Element[], outer: Scope, inner: Scope): SortKey[] {
  return elements.map((at, index) => {
    if (index > 0 && at.has("stable")) at.refuse("XTSE1017", 'Only the first xsl:sort can have "stable".');
    const settings = Object.fromEntries(
      Object.entries(ATTRIBUTES).map(([name, attribute]) => [name, outer.template(at, attribute, "")]),
    );
    for (const [name, choices] of Object.entries(SORT_CHOICES)) {
      const fixed = settings[name].constant;
      if (typeof fixed === "string" && !choices.test(fixed.trim()))
        at.tolerate(`"${fixed}" is no value for "${ATTRIBUTES[name]}".`, ATTRIBUTES[name]);
    }
    const { collation } = at.settings;
    if (collation !== CODEPOINTS && !["collation", "lang", "case-order"].some((name) => at.has(name)))
      settings.collation = constant(collation.uri);
    const given =
      selection(at, inner, at.xsl === "sort" ? "XTSE1015" : "XTSE3200") ??
      (at.content().length > 0 ? bodyTerm(inner.body(at), true) : contextTerm(inner.focus));
    const key = at.isBackwardsCompatible
      ? firstItem(atomized(given))
      : converted(given, optional(ANY_ATOM), role("A sort key", "XTTE1020"));
    return { at, settings, select: settings.dataType.constant === "number" ? numberOfAtom(key) : key };
  });
}

export function partsOfKeys(keys: readonly SortKey[]): { settings: Term[]; selects: Term[] } {
  return {
    settings: keys.flatMap(({ settings }) => Object.values(settings)),
    selects: keys.map(({ select }) => select),
  };
}

/** Code for a key's value, or for undefined. An untyped value sorts as a string does. */
export function keyCode(c: StyleCompiler, { at, select }: SortKey): string {
  c.mark(at);
  return ofOnlyItem(c, select, "undefined", (item) => (item.as === "string" ? item.code : boxed(c.code, item)));
}

/** The properties of a `SortColumn` beside its keys. */
export function settingsCode(c: StyleCompiler, { at, settings }: SortKey, areNumbers: boolean): string {
  c.mark(at);
  const fields = Object.entries(settings).map(
    ([name, value]) => `${name}: ${c.code.apply(normalizeSpace, c.string(value))}`,
  );
  return `areNumbers: ${areNumbers}, isCompatible: ${at.isBackwardsCompatible}, baseUrl: ${quote(at.baseUrl)}, ${fields.join(", ")}`;
}

/** Code for the indexes in sorted order. `eachCandidate` writes a loop, and gives the compiler for each one's keys. */
export function orderByKeys(
  c: StyleCompiler,
  keys: readonly SortKey[],
  eachCandidate: (visit: (inner: StyleCompiler) => void) => void,
): string {
  const columns = keys.map((key): SortColumnCode => {
    const { select, settings } = key;
    const areNumbers = select.type === "number" && ["", "number"].includes(settings.dataType.constant as string);
    return {
      key: (candidate) => (areNumbers ? candidate.number(select) : keyCode(candidate, key)),
      settings: () => settingsCode(c, key, areNumbers),
    };
  });
  return sortedOrder(c, columns, eachCandidate, sortedIndexes);
}

export function sorted(source: Term, given: readonly SortKey[]): Term {
  if (given.length === 0) return source;
  // Saxon evaluates no key for what is known to be one item, and stylesheets rely on that. The attributes are still checked.
  const keys = source.sequence.mayBeMany ? given : given.map((key) => ({ ...key, select: constant(0) }));
  const { settings, selects } = partsOfKeys(keys);
  const operand = (compiler: Compiler): Held => {
    const c = inStylesheet(compiler);
    const items = c.code.constant("[]", "items");
    const order = orderByKeys(c, keys, (visit) =>
      eachFocus(c, source, needsOf(selects), (focus, item) => {
        c.code.line(`${items}.push(${boxed(c.code, item)});`);
        visit(c.movedTo(focus));
      }),
    );
    return { as: "any", code: c.code.constant(c.code.apply(arranged, items, order)) };
  };
  return term({ sequence: source.sequence, parts: [source, ...settings], innerParts: selects, operand });
}
