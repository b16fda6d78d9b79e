import {
  EXSLT_COMMON,
  EXSLT_FUNCTIONS,
  SAXON_6_NAMESPACE,
  XALAN_REDIRECT_NAMESPACES,
  XSLT_NAMESPACE,
} from "../../runtime/namespaces.js";
import { expandedName } from "../../xml/names.js";

export const OUTPUT_ATTRIBUTES: readonly string[] = (
  "method version encoding omit-xml-declaration standalone doctype-public doctype-system cdata-section-elements " +
  "indent media-type"
).split(" ");

const INSTRUCTIONS: Readonly<Record<string, string>> = {
  "apply-imports": "",
  "apply-templates": "select mode",
  attribute: "name namespace",
  "call-template": "name",
  choose: "",
  comment: "",
  copy: "use-attribute-sets",
  "copy-of": "select",
  element: "name namespace use-attribute-sets",
  fallback: "",
  "for-each": "select",
  if: "test",
  message: "terminate",
  number: "level count from value format lang letter-value grouping-separator grouping-size",
  "processing-instruction": "name",
  text: "disable-output-escaping",
  "value-of": "select disable-output-escaping",
  variable: "name select",
};

const OTHER_ELEMENTS: Readonly<Record<string, string>> = {
  "attribute-set": "name use-attribute-sets",
  "decimal-format":
    "name decimal-separator grouping-separator infinity minus-sign NaN percent per-mille zero-digit digit pattern-separator",
  import: "href",
  include: "href",
  key: "name match use",
  "namespace-alias": "stylesheet-prefix result-prefix",
  otherwise: "",
  output: OUTPUT_ATTRIBUTES.join(" "),
  param: "name select",
  "preserve-space": "elements",
  sort: "select lang data-type order case-order",
  "strip-space": "elements",
  stylesheet: "id extension-element-prefixes exclude-result-prefixes version",
  template: "match name priority mode",
  transform: "id extension-element-prefixes exclude-result-prefixes version",
  when: "test",
  "with-param": "name select",
};

/** The attributes of each element of XSLT 1.0, by its local name. */
export const XSLT_ELEMENTS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({ ...INSTRUCTIONS, ...OTHER_ELEMENTS }).map(([name, attributes]) => [name, attributes.split(" ")]),
);

/** EXSLT's element for a secondary result, and the same in XSLT 1.1 and Saxon 6. */
export const DOCUMENT_ELEMENTS: readonly string[] = [
  expandedName(EXSLT_COMMON, "document"),
  expandedName(XSLT_NAMESPACE, "document"),
  expandedName(SAXON_6_NAMESPACE, "output"),
];
export const REDIRECT_ELEMENTS: readonly string[] = XALAN_REDIRECT_NAMESPACES.flatMap((uri) =>
  ["open", "write", "close"].map((local) => expandedName(uri, local)),
);
export const EXSLT_FUNCTION: string = expandedName(EXSLT_FUNCTIONS, "function");
export const EXSLT_RESULT: string = expandedName(EXSLT_FUNCTIONS, "result");

/** The expanded names for which `element-available()` is true. */
export const AVAILABLE_ELEMENTS: ReadonlySet<string> = new Set([
  ...Object.keys(INSTRUCTIONS).map((local) => expandedName(XSLT_NAMESPACE, local)),
  ...DOCUMENT_ELEMENTS,
  ...REDIRECT_ELEMENTS,
  EXSLT_FUNCTION,
  EXSLT_RESULT,
]);

const V3_NAMES =
  "analyze-string character-map for-each-group function import-schema iterate namespace next-match perform-sort " +
  "result-document sequence try mode map as xpath-default-namespace separator required tunnel " +
  "abs avg current-date current-dateTime current-group distinct-values doc empty ends-with exists format-date " +
  "format-dateTime index-of lower-case matches max min replace reverse string-join subsequence tokenize upper-case";

/** A sentence, with a space before it, for an element, attribute or function that came with a later version; or "". */
export function v3Hint(local: string): string {
  if (!V3_NAMES.split(" ").includes(local)) return "";
  return ' It belongs to XSLT 2.0 or later, which runs under engine: "xslt3".';
}
