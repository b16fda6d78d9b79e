import { tokensOf } from "../../../xml/characters.js";

/** Any element may have these (XSLT 3.0, section 3.4). Outside the XSLT namespace they take its prefix. */
export const STANDARD_ATTRIBUTES: readonly string[] = tokensOf(`default-collation default-mode default-validation
  exclude-result-prefixes expand-text extension-element-prefixes use-when version xpath-default-namespace`);

/** Those of `xsl:output` and `xsl:result-document`, but for the version, which each spells in its own way. */
/** A later one replaces what an earlier one has set. */
export const SERIALIZATION_ATTRIBUTES: readonly string[] =
  tokensOf(`method allow-duplicate-names build-tree byte-order-mark
  cdata-section-elements doctype-public doctype-system encoding escape-uri-attributes html-version include-content-type
  indent item-separator json-node-output-method media-type normalization-form omit-xml-declaration
  standalone suppress-indentation undeclare-prefixes use-character-maps parameter-document`);

const SERIALIZATION = SERIALIZATION_ATTRIBUTES.join(" ");
const COLLATING = "select lang order collation case-order data-type";

// Each element's attributes. A required one ends in "!".

const INSTRUCTIONS: Readonly<Record<string, string>> = {
  "analyze-string": "select! regex! flags",
  "apply-imports": "",
  "apply-templates": "select mode",
  assert: "test! select error-code",
  attribute: "name! namespace select separator type validation",
  break: "select",
  "call-template": "name!",
  choose: "",
  comment: "select",
  copy: "select copy-namespaces inherit-namespaces use-attribute-sets type validation",
  "copy-of": "select! copy-accumulators copy-namespaces type validation",
  document: "validation type",
  element: "name! namespace inherit-namespaces use-attribute-sets type validation",
  evaluate: "xpath! as base-uri with-params context-item namespace-context schema-aware",
  fallback: "",
  "for-each": "select!",
  "for-each-group": "select! group-by group-adjacent group-starting-with group-ending-with composite collation",
  fork: "",
  if: "test!",
  iterate: "select!",
  map: "",
  "map-entry": "key! select",
  merge: "",
  message: "select terminate error-code",
  namespace: "name! select",
  "next-iteration": "",
  "next-match": "",
  number: "value select level count from format lang letter-value ordinal start-at grouping-separator grouping-size",
  "on-empty": "select",
  "on-non-empty": "select",
  "perform-sort": "select",
  "processing-instruction": "name! select",
  "result-document": `format href validation type output-version ${SERIALIZATION}`,
  sequence: "select",
  "source-document": "href! streamable use-accumulators validation type",
  text: "disable-output-escaping",
  try: "select rollback-output",
  "value-of": "select separator disable-output-escaping",
  variable: "name! select as static visibility",
  "where-populated": "",
};

const OTHER_ELEMENTS: Readonly<Record<string, string>> = {
  accumulator: "name! initial-value! as streamable",
  "accumulator-rule": "match! phase select",
  "attribute-set": "name! use-attribute-sets visibility streamable",
  catch: "errors select",
  "character-map": "name! use-character-maps",
  "context-item": "as use",
  "decimal-format": `name decimal-separator grouping-separator infinity minus-sign exponent-separator NaN percent per-mille
    zero-digit digit pattern-separator`,
  function: "name! as visibility streamability override-extension-function override new-each-time cache",
  "global-context-item": "as use",
  import: "href!",
  include: "href!",
  key: "name! match! use composite collation",
  "matching-substring": "",
  "merge-action": "",
  "merge-key": COLLATING,
  "merge-source":
    "name for-each-item for-each-source select! streamable use-accumulators sort-before-merge validation type",
  mode: "name streamable use-accumulators on-no-match on-multiple-match warning-on-no-match warning-on-multiple-match typed visibility",
  "namespace-alias": "stylesheet-prefix! result-prefix!",
  "non-matching-substring": "",
  "on-completion": "select",
  otherwise: "",
  output: `name ${SERIALIZATION}`,
  "output-character": "character! string!",
  package: "id name package-version input-type-annotations declared-modes version!",
  param: "name! select as required tunnel static",
  "preserve-space": "elements!",
  sort: `${COLLATING} stable`,
  "strip-space": "elements!",
  stylesheet: "id input-type-annotations version!",
  template: "match name priority mode as visibility",
  transform: "id input-type-annotations version!",
  when: "test!",
  "with-param": "name! select as tunnel",
};

export const XSLT_3_ELEMENTS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({ ...INSTRUCTIONS, ...OTHER_ELEMENTS }).map(([name, attributes]) => [name, tokensOf(attributes)]),
);

const YES_OR_NO = "yes no true false 1 0";

/** The values of the attributes that take one of a few, and are no value templates. */
export const CHOICES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    ...Object.fromEntries(
      tokensOf(`streamable static required tunnel composite override override-extension-function cache copy-namespaces
      copy-accumulators inherit-namespaces rollback-output sort-before-merge declared-modes warning-on-no-match
      warning-on-multiple-match disable-output-escaping expand-text`).map((name) => [name, YES_OR_NO]),
    ),
    "new-each-time": `${YES_OR_NO} maybe`,
    typed: `${YES_OR_NO} strict lax unspecified`,
    visibility: "public private final abstract",
    validation: "strict lax preserve strip",
    "default-validation": "preserve strip",
    "input-type-annotations": "preserve strip unspecified",
    "on-no-match": "deep-copy shallow-copy deep-skip shallow-skip text-only-copy fail",
    "on-multiple-match": "use-last fail",
    level: "single multiple any",
    phase: "start end",
  }).map(([name, values]) => [name, tokensOf(values)]),
);

/** Section 3.7.3. A stylesheet cannot name its own things in these. */
export const RESERVED_NAMESPACES: readonly string[] = tokensOf(`1999/XSL/Transform 2005/xpath-functions
  2005/xpath-functions/math 2005/xpath-functions/map 2005/xpath-functions/array XML/1998/namespace 2001/XMLSchema
  2001/XMLSchema-instance 2005/xqt-errors 2000/xmlns/`).map((path) => `http://www.w3.org/${path}`);
