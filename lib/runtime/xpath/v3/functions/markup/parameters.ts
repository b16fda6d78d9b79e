// Serialization parameters: section 3 of XSLT and XQuery Serialization 3.1, and 14.7.3 of Functions and Operators.
import { excerpt } from "../../../../../base/errors.js";
import { expandedName, isQName, type NamespaceScope, type QName, splitQName } from "../../../../../xml/names.js";
import { ELEMENT, type TreeNode } from "../../../../../xml/tree.js";
import { normalizeSpace, stringLength } from "../../../strings.js";
import { convert, role } from "../../types/conversion.js";
import { atomicType, many, one, optional } from "../../types/sequence-type.js";
import { ANY_ATOMIC, type AtomicType, BOOLEAN, DECIMAL, QNAME, STRING } from "../../values/atomic-types.js";
import { fail } from "../../values/errors.js";
import { type AtomicItem, EMPTY, itemsOf, type Sequence, typeOf, unwrap } from "../../values/items.js";
import type { MapItem } from "../../values/maps.js";
import { toDouble } from "../../values/numbers.js";
import { option } from "../options.js";
import { wordsOf } from "../strings/functions.js";

export const SERIALIZATION_NAMESPACE = "http://www.w3.org/2010/xslt-xquery-serialization";

/** What is absent takes the default of the method. Names, a method's too, are expanded names. */
export interface SerializationParameters {
  readonly allowDuplicateNames?: boolean;
  readonly byteOrderMark?: boolean;
  readonly cdataSectionElements?: ReadonlySet<string>;
  readonly doctypePublic?: string;
  readonly doctypeSystem?: string;
  readonly encoding?: string;
  readonly escapeUriAttributes?: boolean;
  readonly htmlVersion?: number;
  readonly includeContentType?: boolean;
  readonly indent?: boolean;
  readonly itemSeparator?: string;
  readonly jsonNodeOutputMethod?: string;
  readonly mediaType?: string;
  readonly method?: string;
  readonly normalizationForm?: string;
  readonly omitXmlDeclaration?: boolean;
  readonly standalone?: boolean;
  readonly suppressIndentation?: ReadonlySet<string>;
  readonly undeclarePrefixes?: boolean;
  readonly useCharacterMaps?: ReadonlyMap<string, string>;
  readonly version?: string;
}

type Kind = "flag" | "text" | "token" | "number" | "method" | "names" | "characters";

const KINDS: ReadonlyMap<string, Kind> = new Map(
  Object.entries<Kind>({
    "allow-duplicate-names": "flag",
    "byte-order-mark": "flag",
    "cdata-section-elements": "names",
    "doctype-public": "text",
    "doctype-system": "text",
    encoding: "token",
    "escape-uri-attributes": "flag",
    "html-version": "number",
    "include-content-type": "flag",
    indent: "flag",
    "item-separator": "text",
    "json-node-output-method": "method",
    "media-type": "token",
    method: "method",
    "normalization-form": "token",
    "omit-xml-declaration": "flag",
    standalone: "flag",
    "suppress-indentation": "names",
    "undeclare-prefixes": "flag",
    "use-character-maps": "characters",
    version: "token",
  }),
);

const METHODS: readonly string[] = ["xml", "html", "xhtml", "text", "json", "adaptive"];

function fieldOf(name: string): string {
  return name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

function invalid(name: string, text: string, code: string): never {
  return fail(code, `${excerpt(text)} is no value for the serialization parameter ${name}.`);
}

function nameFromText(text: string, namespaces: NamespaceScope): string | undefined {
  const braced = /^Q\{([^{}]*)\}([^:]+)$/.exec(text);
  const [prefix, local] = splitQName(braced?.[2] ?? text);
  const uri = braced?.[1] ?? namespaces.lookup(prefix);
  return uri === undefined || !isQName(braced?.[2] ?? text) ? undefined : expandedName(uri, local);
}

/** One parameter from its text, as xsl:output has it. Undefined if the name is of no parameter that text can give. */
export function parameterFromText(
  name: string,
  text: string,
  namespaces: NamespaceScope,
  code: string = "SEPM0016",
): SerializationParameters | undefined {
  const kind = KINDS.get(name);
  const token = normalizeSpace(text);
  const refuse = (): never => invalid(name, text, code);
  const read = (): unknown => {
    if (kind === "text" || kind === "token") return kind === "text" ? text : token;
    if (kind === "number") return /^\+?(?:\d+\.?\d*|\.\d+)$/.test(token) ? Number(token) : refuse();
    if (kind === "names") return new Set(wordsOf(text).map((word) => nameFromText(word, namespaces) ?? refuse()));
    if (kind === "method") {
      const method = token.replace(/^Q\{\}/, "");
      return METHODS.includes(method) ? method : (/[:{]/.test(method) && nameFromText(method, namespaces)) || refuse();
    }
    if (name === "standalone" && token === "omit") return undefined;
    return ["yes", "true", "1"].includes(token) || (["no", "false", "0"].includes(token) ? false : refuse());
  };
  return kind === undefined || kind === "characters" ? undefined : { [fieldOf(name)]: read() };
}

function malformed(fault: string): never {
  return fail("SEPM0017", `The serialization parameters ${fault}.`);
}

/** The values of an element's attributes, which must be just these. */
function attributesOf({ tree, node }: TreeNode, ...names: string[]): string[] {
  const own = tree
    .attributes(node)
    .filter((attribute) => ["", SERIALIZATION_NAMESPACE].includes(tree.name(attribute).uri));
  const values = names.flatMap((name) => tree.attributeValue(node, name) ?? []);
  if (own.length === names.length && values.length === names.length) return values;
  return malformed(`must have ${names.join(" and ") || "no attribute"} on ${tree.name(node).qname}`);
}

function elementsIn({ tree, node }: TreeNode): TreeNode[] {
  return tree.children(node).flatMap((child) => (tree.kinds[child] === ELEMENT ? [{ tree, node: child }] : []));
}

function characterMapFromElement(parent: TreeNode): Map<string, string> {
  const map = new Map<string, string>();
  attributesOf(parent);
  for (const element of elementsIn(parent)) {
    const { expanded, qname } = element.tree.name(element.node);
    if (expanded !== expandedName(SERIALIZATION_NAMESPACE, "character-map")) malformed(`have a stray ${qname}`);
    const [character, text] = attributesOf(element, "character", "map-string");
    if (stringLength(character) !== 1) invalid("use-character-maps", character, "SEPM0017");
    if (map.has(character)) fail("SEPM0018", `The character ${excerpt(character)} is mapped twice.`);
    map.set(character, text);
  }
  return map;
}

/** From an output:serialization-parameters element. */
export function parametersFromElement(root: TreeNode): SerializationParameters {
  const parameters: SerializationParameters = {};
  const seen = new Set<string>();
  attributesOf(root);
  for (const element of elementsIn(root)) {
    const { uri, local, expanded, qname } = root.tree.name(element.node);
    if (seen.size === seen.add(expanded).size) fail("SEPM0019", `The serialization parameter ${qname} is given twice.`);
    if (uri !== SERIALIZATION_NAMESPACE && uri !== "") continue;
    if (uri === "" || !KINDS.has(local)) malformed(`have a stray ${qname}`);
    const read =
      local === "use-character-maps"
        ? { useCharacterMaps: characterMapFromElement(element) }
        : parameterFromText(local, attributesOf(element, "value")[0], root.tree.scope(element.node), "SEPM0017");
    Object.assign(parameters, read);
  }
  return parameters;
}

function characterMapFromMap(map: MapItem): Map<string, string> {
  const textOf = (value: Sequence): string =>
    unwrap(convert(value, one(atomicType(STRING)), role("A part of a character map")) as AtomicItem);
  const entries = map.entries().map(({ key, value }): [string, string] => [textOf(key), textOf(value)]);
  for (const [key] of entries) if (stringLength(key) !== 1) invalid("use-character-maps", key, "SEPM0016");
  return new Map(entries);
}

function valueFromMap(map: MapItem, name: string, kind: Kind): unknown {
  const atom = (type: AtomicType): AtomicItem | undefined =>
    itemsOf(option(map, name, optional(atomicType(type))) ?? EMPTY)[0] as AtomicItem | undefined;
  if (kind === "characters") {
    const characters = option(map, name, optional({ is: "map" })) ?? EMPTY;
    return characters === EMPTY ? undefined : characterMapFromMap(characters as MapItem);
  }
  if (kind === "names") {
    const names = itemsOf(option(map, name, many(atomicType(QNAME))) ?? EMPTY);
    return names.length === 0 ? undefined : new Set(names.map((item) => unwrap<QName>(item as AtomicItem).expanded));
  }
  const isName =
    kind === "method" && atom(ANY_ATOMIC) !== undefined && typeOf(atom(ANY_ATOMIC) as AtomicItem) === QNAME;
  const item = atom(kind === "flag" ? BOOLEAN : kind === "number" ? DECIMAL : isName ? QNAME : STRING);
  if (item === undefined) return undefined;
  if (kind !== "method") return kind === "number" ? toDouble(item) : unwrap(item);
  const method = isName ? unwrap<QName>(item).expanded : unwrap<string>(item);
  return METHODS.includes(method) || (isName && method[0] === "{") ? method : invalid(name, method, "SEPM0016");
}

export function parametersFromMap(map: MapItem): SerializationParameters {
  const entries = [...KINDS].map(([name, kind]) => [fieldOf(name), valueFromMap(map, name, kind)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
