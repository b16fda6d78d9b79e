import { locationAt } from "../../../base/errors.js";
import { tokensOf } from "../../../xml/characters.js";
import { NCNAME } from "../../../xml/names.js";
import { ATTRIBUTE, ELEMENT, TEXT } from "../../../xml/tree.js";
import type { Element } from "../../outline/module.js";
import { referencesOf } from "../../outline/references.js";
import type { Problem, Rules } from "../rule.js";

const PREFIX = new RegExp(`(${NCNAME})(:?)`, "gu");
const PREFIX_LISTS = ["extension-element-prefixes", "implements-prefix", "stylesheet-prefix", "result-prefix"];

/** Anything that looks like a prefix counts, since values and text may hold qualified names. */
function prefixesWithin({ tree, node: start }: Element): Set<string> {
  const prefixes = new Set<string>();
  for (let node = start; node < tree.ends[start]; node++) {
    const kind = tree.kinds[node];
    if (kind === ELEMENT || kind === ATTRIBUTE) prefixes.add(tree.name(node).prefix);
    if (kind !== ATTRIBUTE && kind !== TEXT) continue;
    const value = tree.value(node);
    if (PREFIX_LISTS.includes(tree.name(node).local)) for (const prefix of tokensOf(value)) prefixes.add(prefix);
    if (!value.includes(":")) continue;
    for (const [, name, colon] of value.matchAll(PREFIX)) if (colon !== "") prefixes.add(name);
  }
  return prefixes;
}

/** As in `<xsl:element name="{name()}">`, whose prefix is looked up in the stylesheet. */
function mayUseAnyPrefix(element: Element): boolean {
  const computesName =
    (element.xsl === "element" || element.xsl === "attribute") &&
    element.attribute("namespace") === undefined &&
    /^\s*\{(?!\s*local-name\s*\()/.test(element.attribute("name") ?? "");
  return (
    computesName || element.sites.some(({ code, text }) => /namespace\s*::/.test(code) && /document\s*\(/.test(text))
  );
}

export const NAMESPACE_RULES: Rules = {
  "unused-namespace": {
    severity: "info",
    summary: "A namespace declaration whose prefix nothing uses",
    *find({ module }): Iterable<Problem> {
      if (referencesOf(module).evaluates) return;
      const { tree } = module;
      const bindings = tree.scopes.flatMap(({ declared }) => [...declared]);
      // A declaration on a literal result element is there to be written out.
      for (const element of module.elements.filter(({ xsl }) => xsl !== "")) {
        const scope = tree.scope(element.node);
        if (element.parent !== undefined && scope === tree.scope(element.parent.node)) continue;
        if (element.descendantsAndSelf().some(mayUseAnyPrefix)) continue;
        const used = prefixesWithin(element);
        const excluded = tokensOf(element.attribute("exclude-result-prefixes"));
        const start = tree.offsets?.[element.node] ?? 0;
        for (const [prefix, uri] of scope.declared) {
          if (prefix === "" || used.has(prefix)) continue;
          const isExcluded = excluded.includes(prefix);
          // Exclusion goes by URI, so it also works for another prefix of that namespace.
          if (isExcluded && bindings.some(([other, same]) => same === uri && other !== prefix)) continue;
          const offset = [...tree.text.slice(start).matchAll(/xmlns:([^\s=]+)/g)].find(
            ([, name]) => name === prefix,
          )?.index;
          yield {
            at: locationAt(tree.source, start + (offset ?? 0)),
            message: `The prefix "${prefix}" is declared but not used.`,
            fix: isExcluded
              ? "Remove the declaration, and the prefix from exclude-result-prefixes."
              : "Remove the declaration, unless the result is meant to carry it.",
          };
        }
      }
    },
  },
};
