import { excerpt } from "../../base/errors.js";
import { lineAndColumn } from "../../base/source-file.js";
import { collapseSpaces, NAME } from "../characters.js";
import type { AttributeList } from "../dtd/doctype.js";
import { NamespaceScope, XML_NAMESPACE, XMLNS_NAMESPACE } from "../names.js";
import { ATTRIBUTE, ELEMENT } from "../tree.js";
import type { SpelledName } from "./name-table.js";
import { readAttributeValue } from "./read-attribute-value.js";
import type { ReadState } from "./read-state.js";
import { spellingOf } from "./spellings.js";

interface Attribute {
  readonly name: SpelledName;
  readonly offset: number;
  value: string;
  /** Where the value starts in the document if it is a plain slice of it, or else -1. */
  start: number;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: a plain value has none
const PLAIN_VALUE = /"[^"<>&\0-\x1F\uD800-\uDFFF\uFFFE\uFFFF]*"|'[^"'<>&\0-\x1F\uD800-\uDFFF\uFFFE\uFFFF]*'/y;
/** Default attributes may add this many characters for each one in the document, before they count as expansion. */
const DEFAULTS_PER_CHARACTER = 16;

function spelledName({ scanner, names }: ReadState, kind: number, qname: string, offset: number): SpelledName {
  const known = names.find(kind, qname);
  if (known !== undefined) return known;
  scanner.checkCharacters(qname, offset);
  const spelling = spellingOf(qname);
  if (spelling !== undefined) return names.add(kind, spelling);
  throw scanner.error(`Found the name ${excerpt(qname)} but expected "name" or "prefix:name".`, offset);
}

function readAttribute(state: ReadState): Attribute {
  const { scanner } = state;
  const offset = scanner.position;
  const qname = scanner.match(NAME);
  if (qname === undefined) throw scanner.unexpected('an attribute name, ">" or "/>"');
  const name = spelledName(state, ATTRIBUTE, qname, offset);
  scanner.skipSpace();
  if (!scanner.accept("=")) throw scanner.unexpected('"="', `In XML every attribute has a value: ${qname}="…".`);
  scanner.skipSpace();
  const start = scanner.position + 1;
  if (!scanner.skip(PLAIN_VALUE)) return { name, offset, value: readAttributeValue(scanner), start: -1 };
  return {
    name,
    offset,
    value: scanner.text.slice(start, scanner.position - 1),
    start: scanner.depth === 0 ? start : -1,
  };
}

function readAttributes(state: ReadState): Attribute[] {
  const { scanner } = state;
  const attributes: Attribute[] = [];
  for (;;) {
    const spaced = scanner.skipSpace();
    if (scanner.sees(">") || scanner.sees("/>")) return attributes;
    if (!spaced) {
      const isCurly = /[\u2019\u201C\u201D]/.test(attributes.at(-1)?.value ?? "");
      const advice = isCurly ? 'If a curly quote was meant to close the value before, make it straight (").' : "";
      throw scanner.unexpected('white space, ">" or "/>"', advice);
    }
    attributes.push(readAttribute(state));
    scanner.step();
  }
}

function collapse(attribute: Attribute): void {
  const value = collapseSpaces(attribute.value);
  if (value.length !== attribute.value.length) attribute.start = -1;
  attribute.value = value;
}

/** XML 1.0, sections 3.3.2 (defaults) and 3.3.3 (normalization by type). */
function applyAttributeList(state: ReadState, list: AttributeList, attributes: Attribute[], offset: number): void {
  for (const attribute of attributes) {
    if ((list.declarations.get(attribute.name.qname)?.type ?? "CDATA") !== "CDATA") collapse(attribute);
  }
  if (list.defaults.length === 0) return;
  const { scanner } = state;
  const given = new Set(attributes.map(({ name }) => name.qname));
  for (const [qname, value] of list.defaults) {
    if (given.has(qname)) continue;
    attributes.push({ name: spelledName(state, ATTRIBUTE, qname, offset), offset, value, start: -1 });
    const size = `${qname}=""`.length + value.length;
    state.defaulted += size;
    if (state.defaulted > scanner.document.text.length * DEFAULTS_PER_CHARACTER) scanner.charge(size, offset);
  }
  scanner.step(list.defaults.length);
}

/** Declares the prefixes that a tag uses, and leaves to a DTD that was not read. */
function addFixedPrefixes(state: ReadState, element: SpelledName, attributes: Attribute[], offset: number): void {
  const { scanner, tree } = state;
  for (const [prefix, value] of scanner.doctype.fixedPrefixes) {
    const qname = `xmlns:${prefix}`;
    const isUsed = element.prefix === prefix || attributes.some(({ name }) => name.prefix === prefix);
    if (isUsed && !tree.scope(state.parent).lookup(prefix) && !attributes.some(({ name }) => name.qname === qname))
      attributes.push({ name: spelledName(state, ATTRIBUTE, qname, offset), offset, value, start: -1 });
  }
}

/** Namespaces in XML 1.0, section 3. Under 1.1 a prefix can be undeclared. */
function bindingFault(prefix: string, uri: string, version: string): string | undefined {
  if (prefix === "xmlns" || uri === XMLNS_NAMESPACE)
    return `The prefix xmlns and ${XMLNS_NAMESPACE} cannot be declared.`;
  if ((prefix === "xml") !== (uri === XML_NAMESPACE))
    return `The prefix xml and ${XML_NAMESPACE} go only with each other.`;
  if (prefix !== "" && uri === "" && version !== "1.1")
    return `Found xmlns:${prefix}="" but expected a namespace URI. Give one, or remove it.`;
  return undefined;
}

/** The index of the scope that an element's namespace declarations make. */
function declareNamespaces(state: ReadState, attributes: readonly Attribute[]): number {
  const { scanner, tree } = state;
  const outer = tree.stops[state.parent];
  let declared: Map<string, string> | undefined;
  let key = "";
  for (const { name, value, offset } of attributes) {
    if (!name.declaresNamespace) continue;
    const prefix = name.prefix === "" ? "" : name.local;
    const fault = declared?.has(prefix)
      ? `Found ${name.qname} twice in one tag. Remove one.`
      : bindingFault(prefix, value, scanner.doctype.version);
    if (fault !== undefined) throw scanner.error(fault, offset);
    declared ??= new Map();
    declared.set(prefix, value);
    key += `\0${prefix}\0${value}`;
  }
  if (declared === undefined) return outer;
  key = outer + key;
  const scope =
    state.scopesByDeclarations.get(key) ?? tree.scopes.push(new NamespaceScope(tree.scopes[outer], declared)) - 1;
  state.scopesByDeclarations.set(key, scope);
  return scope;
}

function resolve({ scanner, names }: ReadState, name: SpelledName, scope: number, offset: number): void {
  if (name.scope === scope || names.resolve(name, scope)) return;
  const { prefix, qname } = name;
  throw scanner.error(
    `The prefix "${prefix}" of ${excerpt(qname)} is not declared. Add xmlns:${prefix}="…" to this element or the root.`,
    offset,
  );
}

/** No two attributes may have one expanded name (Namespaces in XML 1.0, section 6.3). */
function appendAttribute(state: ReadState, element: number, attribute: Attribute, list?: AttributeList): void {
  const { scanner, tree } = state;
  const { name, offset } = attribute;
  resolve(state, name, tree.stops[element], offset);
  // Negative, because the fast loop may have marked this tag's attributes with its offset before it gave up.
  if (name.usage.tag === -element) {
    throw scanner.error(`Found the attribute ${excerpt(name.qname)} twice in one tag. Remove one.`, offset);
  }
  name.usage.tag = -element;
  if (name.qname === "xml:id" || list?.declarations.get(name.qname)?.type === "ID") {
    collapse(attribute);
    tree.addId(attribute.value, element);
  }
  const { start, value } = attribute;
  if (start === -1) state.append(ATTRIBUTE, name.id, element, tree.addValue(value), 0, offset);
  else state.append(ATTRIBUTE, name.id, element, start, start + value.length, offset);
  scanner.step();
}

/** XML 1.0, section 3.1. */
export function readStartTag(state: ReadState): void {
  const { scanner, tree } = state;
  const offset = scanner.position++;
  const qname = scanner.match(NAME);
  if (qname === undefined) throw scanner.unexpected('an element name after "<"', 'Write a plain "<" as &lt;.');
  if (state.depth >= scanner.options.limits.maxDepth)
    throw scanner.overLimit("Elements nest too deeply", "maxDepth", offset);
  const name = spelledName(state, ELEMENT, qname, offset + 1);
  const attributes = readAttributes(state);
  if (name.attributeList !== undefined) applyAttributeList(state, name.attributeList, attributes, offset);
  if (scanner.doctype.fixedPrefixes.size > 0) addFixedPrefixes(state, name, attributes, offset);
  const scope = declareNamespaces(state, attributes);
  resolve(state, name, scope, offset + 1);
  const element = state.append(ELEMENT, name.id, state.parent, 0, scope, offset);
  for (const attribute of attributes) {
    if (!attribute.name.declaresNamespace) appendAttribute(state, element, attribute, name.attributeList);
  }
  tree.starts[element] = tree.size;
  if (scanner.accept("/>")) {
    tree.close(element);
    return;
  }
  scanner.position++;
  state.openNames[state.depth] = name;
  state.openOffsets[state.depth++] = scanner.documentOffset(offset);
  state.parent = element;
}

/** Names the innermost open element and its line, for a message. */
export function describeOpenElement({ scanner, openNames, openOffsets, depth }: ReadState): string {
  const { qname } = openNames[depth - 1];
  return `</${qname}> to close the <${qname}> of line ${lineAndColumn(scanner.document, openOffsets[depth - 1]).line}`;
}

export function readEndTag(state: ReadState): void {
  const { scanner, tree } = state;
  const offset = scanner.position;
  scanner.position += "</".length;
  const qname = scanner.match(NAME);
  if (qname === undefined) throw scanner.unexpected(describeOpenElement(state));
  if (state.depth === state.entityDepths.at(-1)) {
    throw scanner.error(`Found </${qname}>, but an entity may close only the elements that it opens.`, offset);
  }
  const open = state.openNames[state.depth - 1].qname;
  if (qname !== open) {
    const advice =
      qname.toLowerCase() === open.toLowerCase()
        ? "Letter case must match."
        : `An empty element is written <${open}/>.`;
    throw scanner.error(`Found </${qname}> but expected ${describeOpenElement(state)}. ${advice}`, offset);
  }
  scanner.skipSpace();
  scanner.expect(">", "to end the tag");
  tree.close(state.parent);
  state.parent = tree.parents[state.parent];
  state.depth--;
}
