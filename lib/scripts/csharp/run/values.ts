// XPath's values to a method's parameters, and its result back, as asp:Xml's engine converts them.
import { XmlTransformError } from "../../../base/errors.js";
import { EMPTY_NODE_SET, NodeSet } from "../../../runtime/xpath/node-set.js";
import { toBoolean, toNumber, toText, type Value } from "../../../runtime/xpath/values.js";
import { BOOL, DOUBLE, INT, OBJECT, STRING } from "../../dotnet/library.js";
import { typeNamed } from "../../dotnet/model/registry.js";
import type { Type } from "../../dotnet/model/type.js";
import { CONVERTERS } from "../../dotnet/numbers/convert.js";
import { INTEGERS, type Numeric, toDouble, toRounded } from "../../dotnet/numbers/kinds.js";
import { badCast, lack } from "../../dotnet/runtime/exceptions.js";
import { bare, box, isInstance, listOf, typeOf } from "../../dotnet/runtime/objects.js";
import { textOf } from "../../dotnet/text/format.js";
import { DomNode } from "../../dotnet/xml/dom-node.js";
import { Navigator, NodeIterator } from "../../dotnet/xml/navigator.js";
import { XML_READERS, xmlText } from "../../dotnet/xml/xml-convert.js";
import { isNumeric } from "../rules/numeric.js";

const ITERATOR: Type = typeNamed("XPathNodeIterator");
const NAVIGATOR: Type = typeNamed("XPathNavigator");

function navigatorsOf(value: Value, type: Type): Navigator[] {
  if (value instanceof NodeSet) return value.items().map(({ tree, node }) => new Navigator(tree, node));
  if (typeof value === "object") return [new Navigator(value.toTree(), 0)];
  return badCast(`The ${typeof value} "${toText(value)}" cannot be converted to ${type}.`);
}

function iteratorOf(value: Value): unknown {
  const items = navigatorsOf(value, ITERATOR);
  return box(new NodeIterator(items, items[0]?.at(items[0].here) ?? null), ITERATOR);
}

function toInt(value: Value): unknown {
  const number = toNumber(value);
  return (number | 0) === number ? number | 0 : toRounded(number, INTEGERS.int);
}

/** asp:Xml's engine reads text as a word, where XPath asks only whether it is empty. It throws for other words. */
function toTruth(value: Value): boolean {
  return toBoolean(value) && (typeof value === "number" || !/^\s*false\s*$/i.test(toText(value)));
}

/** `isCompiled` asks for the ways of XslCompiledTransform, where they differ from those of asp:Xml's engine. */
export function converterTo(type: Type, isCompiled: boolean = false): (value: Value) => unknown {
  if (type === STRING) return toText;
  if (type === DOUBLE) return toNumber;
  if (type === INT) return toInt;
  if (type === BOOL) return isCompiled ? toBoolean : toTruth;
  if (type === ITERATOR) return iteratorOf;
  if (type === OBJECT)
    return (value) =>
      value instanceof NodeSet ? iteratorOf(value) : typeof value === "object" ? navigatorsOf(value, type)[0] : value;
  if (NAVIGATOR.isA(type)) return (value) => navigatorsOf(value, type)[0] ?? null;
  if (type.kind === "array" && type.args[0] === NAVIGATOR) return (value) => navigatorsOf(value, type);
  if (type.name === "DateTime") return (value) => XML_READERS.DateTime(toText(value));
  if (type.name === "Char") return (value) => CONVERTERS.Char?.(typeof value === "number" ? value : toText(value));
  const convert = isNumeric(type) || type.kind === "enum" ? (CONVERTERS[type.name] ?? CONVERTERS.Int32) : undefined;
  return convert === undefined
    ? () => lack(`a value of type ${type} from the stylesheet`)
    : (value) => convert(toNumber(value));
}

/** How well a parameter suits an argument, for the choice among overloads. */
export function suits(type: Type, value: Value): boolean {
  if (type === OBJECT) return true;
  if (value instanceof NodeSet) return type === ITERATOR;
  if (typeof value === "number") return isNumeric(type);
  return typeof value === "boolean" ? type === BOOL : type === STRING || NAVIGATOR.isA(type);
}

function nodeOf(item: unknown): Navigator | undefined {
  return item instanceof Navigator ? item : item instanceof DomNode && !item.isLinq ? Navigator.of(item) : undefined;
}

export function toXPath(result: unknown, type: Type, isCompiled: boolean = false): Value {
  if (type.kind === "void" || result === null) return EMPTY_NODE_SET;
  if (typeof result === "string" || typeof result === "boolean") return result;
  if (type === INT || type === DOUBLE) return result as number;
  const object = box(result, type);
  const actual = typeOf(object);
  if (isNumeric(actual) && actual.name !== "Char") return toDouble(bare(object) as Numeric);
  const node = nodeOf(object);
  if (node !== undefined) return NodeSet.of([node.here]);
  if (object instanceof NodeIterator || actual.itemType === NAVIGATOR || isInstance(object, typeNamed("XmlNodeList")))
    return NodeSet.of(listOf(object as Iterable<unknown>).map((item) => (nodeOf(item) as Navigator).here));
  return isCompiled && actual.name === "DateTime" ? xmlText(object) : textOf(object);
}

export function cannotWait(name: string): XmlTransformError {
  return new XmlTransformError(
    "extension",
    `${name}() returned a promise, but the C# function that calls it cannot wait. Replace that function too.`,
  );
}
