// Section 10 of XSLT and XQuery Serialization 3.1.
import { replaceEach } from "../../../../../base/string-builder.js";
import { escapeXmlAttribute } from "../../../../../output/escape.js";
import { checkOutputSize } from "../../../../../output/text-buffer.js";
import type { QName } from "../../../../../xml/names.js";
import { ATTRIBUTE, NAMESPACE } from "../../../../../xml/tree.js";
import { ARRAY_NAMESPACE, FUNCTION_NAMESPACE, MAP_NAMESPACE, MATH_NAMESPACE } from "../../context.js";
import { ArrayItem } from "../../values/arrays.js";
import { isTextType, SCHEMA_NAMESPACE } from "../../values/atomic-types.js";
import { atomicToString } from "../../values/casts.js";
import {
  type AtomicItem,
  type FunctionItem,
  isAtomic,
  isItem,
  itemsOf,
  NodeItem,
  type Sequence,
  typeOf,
  unwrap,
} from "../../values/items.js";
import { MapItem } from "../../values/maps.js";
import { toDouble } from "../../values/numbers.js";
import { type Bracketed, layOut } from "../json/layout.js";
import { type SerializeOptions, serializeMarkup } from "./markup-methods.js";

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

export function serializeAdaptive(root: Sequence, options: SerializeOptions): string {
  const { environment, itemSeparator = "\n" } = options;
  const describe = (value: Sequence): string | Bracketed<Sequence> => {
    if (!isItem(value)) return { open: "(", close: ")", members: itemsOf(value) };
    if (isAtomic(value)) return adaptiveAtom(value);
    if (value instanceof NodeItem) return adaptiveNode(value, options);
    if (value instanceof ArrayItem) return { open: "[", close: "]", members: value.members };
    if (!(value instanceof MapItem)) return adaptiveFunction(value);
    const entries = value.entries();
    const label = (index: number): string => `${adaptiveAtom(entries[index].key)}:`;
    return { open: "map{", close: "}", members: entries.map((entry) => entry.value), label };
  };
  let text = "";
  for (const [index, item] of itemsOf(root).entries()) {
    text += (index === 0 ? "" : itemSeparator) + layOut<Sequence>(item, describe, false, environment.limits);
    checkOutputSize(text.length, environment.limits);
  }
  return text;
}
