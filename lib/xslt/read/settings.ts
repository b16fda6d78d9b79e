import { excerpt } from "../../base/errors.js";
import { DEFAULT_DECIMAL_FORMAT } from "../../runtime/xslt/numbers/format-number.js";
import { withOutputAttributes } from "../../runtime/xslt/output-attributes.js";
import { tokensOf } from "../../stylesheet/elements.js";
import { expandedName, isNcName, splitQName } from "../../xml/names.js";
import type { SpaceRules } from "../../xml/strip-space.js";
import type { DecimalFormat, Stylesheet } from "../model.js";
import type { Declaration } from "./modules.js";
import { type StyleElement, undeclaredPrefix } from "./style-element.js";

export function readOutput(element: StyleElement, stylesheet: Stylesheet): void {
  element.children([]);
  if (element.attribute("method")?.includes(":")) element.expand("method");
  else element.oneOf("method", ["xml", "html", "text"]);
  for (const name of ["omit-xml-declaration", "standalone", "indent"]) {
    const value = element.attribute(name)?.trim() ?? "no";
    if (value !== "yes" && value !== "no" && !element.isLenient)
      element.failIn(name, `Found ${name}=${excerpt(value)}, where one of yes, no is expected.`);
  }
  for (const name of tokensOf(element.attribute("cdata-section-elements")))
    element.expand("cdata-section-elements", name);
  stylesheet.output = withOutputAttributes(stylesheet.output, (name) => element.attribute(name), element.namespaces);
}

export function readDecimalFormat(element: StyleElement, { decimalFormats }: Stylesheet): void {
  element.children([]);
  const entries = Object.entries(DEFAULT_DECIMAL_FORMAT).map(([property, standard]): [string, string] => {
    const attribute = property === "NaN" ? property : property.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    const value = element.attribute(attribute) ?? standard;
    if (standard.length === 1 && [...value].length !== 1) {
      element.tolerate(`Found ${attribute}=${excerpt(value)}, where one character is expected.`, attribute);
      return [property, [...value][0] ?? standard];
    }
    return [property, value];
  });
  const format = Object.fromEntries(entries) as unknown as DecimalFormat;
  const name = element.attribute("name") === undefined ? "" : element.expandLoosely("name");
  const earlier = decimalFormats.get(name);
  if (earlier !== undefined && JSON.stringify(earlier) !== JSON.stringify(format)) {
    element.tolerate(
      `The ${name === "" ? "default decimal format" : `decimal format "${name}"`} is declared twice, with different symbols.`,
    );
  }
  decimalFormats.set(name, format);
}

/** The rules of `xsl:strip-space` and `xsl:preserve-space`. */
export class SpaceRuleSet implements SpaceRules {
  stripsAnything: boolean = false;
  /** By name test: an expanded name, `{uri}*` or `*`. */
  private readonly rules: Map<string, { precedence: number; strips: boolean }> = new Map();

  add({ element, precedence }: Declaration): void {
    element.children([]);
    const strips = element.xsl === "strip-space";
    if (element.attribute("elements") === undefined)
      element.tolerate(`${element.name.qname} needs an "elements" attribute.`);
    for (const test of tokensOf(element.attribute("elements"))) {
      const [prefix, local] = splitQName(test);
      const uri = prefix === "" ? "" : element.lookup(prefix);
      if (uri === undefined || !(local === "*" || isNcName(local))) {
        element.overlook(
          uri === undefined
            ? undeclaredPrefix(prefix)
            : `Found ${excerpt(test)} in "elements", where a name or * is expected.`,
          "elements",
        );
        continue;
      }
      this.rules.set(expandedName(uri, local), { precedence, strips });
      this.stripsAnything ||= strips;
    }
  }

  strips(uri: string, local: string): boolean {
    let best = { precedence: -1, strips: false };
    for (const test of [expandedName(uri, local), expandedName(uri, "*"), "*"]) {
      const rule = this.rules.get(test);
      if (rule !== undefined && rule.precedence > best.precedence) best = rule;
    }
    return best.strips;
  }
}
