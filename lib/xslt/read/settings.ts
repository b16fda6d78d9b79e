import { excerpt } from "../../base/errors.js";
import { DEFAULT_DECIMAL_FORMAT } from "../../runtime/xslt/numbers/format-number.js";
import type { DecimalFormat } from "../../runtime/xslt/numbers/number-picture.js";
import { withOutputAttributes } from "../../runtime/xslt/output-attributes.js";
import type { DeclaredSpaceRule } from "../../runtime/xslt/space-rules.js";
import { tokensOf } from "../../xml/characters.js";
import { isNcName, splitQName } from "../../xml/names.js";
import type { Stylesheet } from "../model.js";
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

/** The name tests of an `xsl:strip-space` or `xsl:preserve-space`. */
export function readSpaceRules({ element, precedence }: Declaration): DeclaredSpaceRule[] {
  element.children([]);
  const strips = element.xsl === "strip-space";
  if (element.attribute("elements") === undefined)
    element.tolerate(`${element.name.qname} needs an "elements" attribute.`);
  return tokensOf(element.attribute("elements")).flatMap((test) => {
    const [prefix, local] = splitQName(test);
    const uri = prefix === "" ? "" : element.lookup(prefix);
    if (uri !== undefined && (local === "*" || isNcName(local)))
      return { uri: test === "*" ? undefined : uri, local: local === "*" ? undefined : local, strips, precedence };
    element.overlook(
      uri === undefined
        ? undeclaredPrefix(prefix)
        : `Found ${excerpt(test)} in "elements", where a name or * is expected.`,
      "elements",
    );
    return [];
  });
}
