// The output methods of XSLT and XQuery Serialization 3.1, for any sequence. lib/output writes the markup.
import { meter } from "../../../../base/deadline.js";
import { excerpt } from "../../../../base/errors.js";
import { replaceEach } from "../../../../base/string-builder.js";
import { copyNode } from "../../../../output/copy.js";
import { escapeXmlAttribute } from "../../../../output/escape.js";
import { OutputEncoding } from "../../../../output/output-encoding.js";
import { Serializer } from "../../../../output/serializer.js";
import type { OutputMethod } from "../../../../output/settings.js";
import { checkOutputSize } from "../../../../output/text-buffer.js";
import type { QName } from "../../../../xml/names.js";
import { ATTRIBUTE, NAMESPACE } from "../../../../xml/tree.js";
import type { Environment } from "../../../library.js";
import { ARRAY_NAMESPACE, FUNCTION_NAMESPACE, MAP_NAMESPACE, MATH_NAMESPACE } from "../../context.js";
import { describeValue } from "../../values/accessors.js";
import { ArrayItem } from "../../values/arrays.js";
import { isTextType, SCHEMA_NAMESPACE } from "../../values/atomic-types.js";
import { atomicToString } from "../../values/casts.js";
import { fail } from "../../values/errors.js";
import {
  type AtomicItem,
  EMPTY,
  type FunctionItem,
  isAtomic,
  isItem,
  itemsOf,
  NodeItem,
  type Sequence,
  typeOf,
  unwrap,
} from "../../values/items.js";
import { type MapEntry, MapItem } from "../../values/maps.js";
import { isNumeric, toDouble } from "../../values/numbers.js";
import { flatten } from "../arrays.js";
import { escapeCharacter, escapeJson } from "../json/escapes.js";
import { bracketed } from "../json/layout.js";
import type { SerializationParameters } from "./parameters.js";

/** An encoding other than the commonest must have been loaded, or these throw `Pending`: see `loadEncoding`. */
export interface SerializeOptions extends SerializationParameters {
  readonly environment: Environment;
}

/** Section 4: writes text with its mapped characters as they are, and the rest normalized and through `write`. */
function mapCharacters(
  text: string,
  { useCharacterMaps, normalizationForm = "none" }: SerializeOptions,
  write: (unmapped: string) => void,
  writeMapped: (mapped: string) => void,
): void {
  if (!/^(?:NFK?[CD]|none)$/.test(normalizationForm))
    fail("SESU0011", `There is no normalization form ${excerpt(normalizationForm)}.`);
  const normalized = (run: string): string => (normalizationForm === "none" ? run : run.normalize(normalizationForm));
  let [done, index] = [0, 0];
  for (const character of useCharacterMaps === undefined ? "" : text) {
    const mapped = useCharacterMaps?.get(character);
    if (mapped !== undefined) {
      write(normalized(text.slice(done, index)));
      writeMapped(mapped);
      done = index + character.length;
    }
    index += character.length;
  }
  write(normalized(text.slice(done)));
}

class MappingSerializer extends Serializer {
  constructor(
    private readonly options: SerializeOptions,
    method: OutputMethod,
  ) {
    const version = method === "html" ? String(options.htmlVersion ?? options.version ?? 5) : options.version;
    super({ ...options, method, version, indent: options.indent ?? false }, options.environment.limits);
  }

  override text(value: string): void {
    mapCharacters(
      value,
      this.options,
      (run) => super.text(run),
      (mapped) => this.rawText(mapped),
    );
  }

  override plainText(value: string): void {
    this.text(value);
  }
}

/** Section 2: the items become one document, which the xml, xhtml, html or text method writes. */
function serializeMarkup(value: Sequence, options: SerializeOptions): string {
  const { method = "xml", itemSeparator, environment } = options;
  if (!["xml", "xhtml", "html", "text"].includes(method))
    fail("SEPM0016", `There is no output method ${excerpt(method)} here.`);
  const out = new MappingSerializer(options, method === "xhtml" ? "xml" : (method as OutputMethod));
  const items = flatten(environment, value);
  for (const [index, item] of items.entries()) {
    if (index > 0) out.text(itemSeparator ?? (isAtomic(item) && isAtomic(items[index - 1]) ? " " : ""));
    if (isAtomic(item)) out.text(atomicToString(item));
    else if (item instanceof NodeItem && item.tree.kinds[item.node] < ATTRIBUTE) copyNode(item.tree, item.node, out);
    else fail("SENR0001", `The ${method} method cannot write ${describeValue(item)}. The adaptive method can.`);
    if (--meter.fuel < 0) environment.deadline.check();
  }
  return out.finish().text;
}

/** Section 9. */
export function serializeJson(root: Sequence, options: SerializeOptions): string {
  const { environment, indent, jsonNodeOutputMethod: method } = options;
  const { isUnicode, canEncode } = new OutputEncoding(options.encoding);
  const encodable = (text: string): string =>
    isUnicode
      ? text
      : replaceEach(text, /[^\0-\x7F]/gu, (character) =>
          canEncode(character) ? character : escapeCharacter(character),
        );
  const quoted = (text: string): string => {
    let written = "";
    const add = (piece: string): void => {
      written += piece;
      checkOutputSize(written.length, environment.limits);
    };
    mapCharacters(text, options, (run) => add(encodable(escapeJson(run))), add);
    return `"${written}"`;
  };
  const write = (value: Sequence, depth: number): string => {
    if (value === EMPTY) return "null";
    if (!isItem(value)) return fail("SERE0023", `JSON has no place for ${describeValue(value)}. Put them in an array.`);
    if (isAtomic(value)) {
      const text = atomicToString(value);
      if (/^(?:NaN|-?INF)$/.test(text) && isNumeric(value)) fail("SERE0020", `JSON has no number ${text}.`);
      return typeof value === "boolean" || isNumeric(value) ? text : quoted(text);
    }
    if (value instanceof NodeItem)
      return quoted(serializeMarkup(value, { environment, method, omitXmlDeclaration: true }));
    const level = indent ? depth : undefined;
    if (value instanceof ArrayItem)
      return bracketed("[]", value.members, (member) => write(member, depth + 1), level, environment);
    if (!(value instanceof MapItem)) return fail("SERE0021", "JSON has no place for a function.");
    const names = new Set<string>();
    const writeEntry = (entry: MapEntry): string => {
      const name = atomicToString(entry.key);
      if (names.size === names.add(name).size && !options.allowDuplicateNames) {
        fail("SERE0022", `Two keys of a map would both be written as ${excerpt(name)}.`);
      }
      return `${quoted(name)}${indent ? ": " : ":"}${write(entry.value, depth + 1)}`;
    };
    return bracketed("{}", value.entries(), writeEntry, level, environment);
  };
  return write(root, 0);
}

function adaptiveAtom(item: AtomicItem): string {
  const type = typeOf(item);
  const text = atomicToString(item);
  if (isTextType(type)) return `"${replaceEach(text, /"/g, () => '""')}"`;
  switch (type.family) {
    case "boolean":
      return `${text}()`;
    case "integer":
    case "decimal":
      return text;
    case "double": {
      if (!Number.isFinite(toDouble(item))) return text;
      const [mantissa, exponent] = Math.abs(toDouble(item)).toExponential().split("e");
      return `${text[0] === "-" ? "-" : ""}${mantissa.padEnd(3, ".0")}e${Number(exponent)}`;
    }
    case "QName":
      return `Q{${unwrap<QName>(item).uri}}${unwrap<QName>(item).local}`;
    default:
      return `xs:${type.family}("${text}")`;
  }
}

const PREFIXES: ReadonlyMap<string, string> = new Map([
  [FUNCTION_NAMESPACE, "fn:"],
  [MATH_NAMESPACE, "math:"],
  [MAP_NAMESPACE, "map:"],
  [ARRAY_NAMESPACE, "array:"],
  [SCHEMA_NAMESPACE, "xs:"],
]);

function adaptiveFunction({ name, parameters }: FunctionItem): string {
  const written =
    name === undefined ? "(anonymous-function)" : (PREFIXES.get(name.uri) ?? `Q{${name.uri}}`) + name.local;
  return `${written}#${parameters.length}`;
}

function adaptiveNode(item: NodeItem, options: SerializeOptions): string {
  const { tree, node } = item;
  const kind = tree.kinds[node];
  if (kind < ATTRIBUTE) return serializeMarkup(item, { omitXmlDeclaration: true, ...options, method: "xml" });
  const { qname } = tree.name(node);
  return `${kind === NAMESPACE ? `xmlns${qname && ":"}` : ""}${qname}="${escapeXmlAttribute(tree.value(node))}"`;
}

/** Section 10. */
export function serializeAdaptive(root: Sequence, options: SerializeOptions): string {
  const { environment, itemSeparator = "\n" } = options;
  const write = (value: Sequence): string => {
    if (!isItem(value)) return bracketed("()", itemsOf(value), write, undefined, environment);
    if (isAtomic(value)) return adaptiveAtom(value);
    if (value instanceof NodeItem) return adaptiveNode(value, options);
    if (value instanceof ArrayItem) return bracketed("[]", value.members, write, undefined, environment);
    if (!(value instanceof MapItem)) return adaptiveFunction(value);
    return `map${bracketed("{}", value.entries(), (entry) => `${write(entry.key)}:${write(entry.value)}`, undefined, environment)}`;
  };
  let text = "";
  for (const [index, item] of itemsOf(root).entries()) {
    text += (index === 0 ? "" : itemSeparator) + write(item);
    checkOutputSize(text.length, environment.limits);
  }
  return text;
}

export function serialize(value: Sequence, options: SerializeOptions): string {
  if (options.method === "json") return serializeJson(value, options);
  return options.method === "adaptive" ? serializeAdaptive(value, options) : serializeMarkup(value, options);
}
