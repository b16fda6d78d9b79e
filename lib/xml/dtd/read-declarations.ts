// The four kinds of markup declaration. Each reader starts after the keyword's white space and stops before ">".

import { StringBuilder } from "../../base/string-builder.js";
import { collapseSpaces, NAME, NAME_TOKEN } from "../characters.js";
import { readAttributeValue } from "../read/read-attribute-value.js";
import { readLiteral, readQuote } from "../read/read-markup.js";
import { readCharacterReference, readReferenceName } from "../read/references.js";
import type { AttributeDeclaration, Doctype } from "./doctype.js";
import type { DtdCursor } from "./dtd-cursor.js";

const OCCURRENCE = /[?*+]/y;
const ENTITY_VALUE_RUN = /[^"'%&]*/y;
const ATTRIBUTE_TYPES: readonly string[] = "CDATA ID IDREF IDREFS ENTITY ENTITIES NMTOKEN NMTOKENS NOTATION".split(" ");

/** Reads `| name` for as long as it repeats, then ")". Gives the number of names. */
function readAlternatives(cursor: DtdCursor, token: RegExp): number {
  const { scanner } = cursor;
  let count = 0;
  for (cursor.skipSpace(); scanner.accept("|"); cursor.skipSpace(), count++) {
    cursor.skipSpace();
    if (!scanner.skip(token)) throw scanner.unexpected("a name");
  }
  scanner.expect(")", 'or "|" in this list');
  return count;
}

/** Starts inside the outermost parenthesis. The model is only checked: this reader does not validate. */
function readChildrenModel(cursor: DtdCursor): void {
  const { scanner } = cursor;
  const separators: (string | undefined)[] = [undefined];
  for (;;) {
    for (cursor.skipSpace(); scanner.accept("("); cursor.skipSpace()) separators.push(undefined);
    scanner.readName('an element name or "("');
    scanner.skip(OCCURRENCE);
    for (cursor.skipSpace(); scanner.accept(")"); cursor.skipSpace()) {
      scanner.skip(OCCURRENCE);
      separators.pop();
      if (separators.length === 0) return;
    }
    const separator = separators.pop() ?? (scanner.sees("|") ? "|" : ",");
    scanner.expect(separator, 'or ")" in this content model');
    separators.push(separator);
  }
}

export function readElementDeclaration(cursor: DtdCursor): void {
  const { scanner } = cursor;
  scanner.readName("an element name");
  cursor.requireSpace();
  if (scanner.accept("EMPTY") || scanner.accept("ANY")) return;
  scanner.expect("(", "or EMPTY or ANY");
  cursor.skipSpace();
  if (!scanner.accept("#PCDATA")) readChildrenModel(cursor);
  else if (readAlternatives(cursor, NAME) > 0) scanner.expect("*", "after a mixed content model");
  else scanner.accept("*");
}

function readAttributeType(cursor: DtdCursor): string {
  const { scanner } = cursor;
  const type = scanner.sees("(") ? "enumeration" : cursor.readKeyword(ATTRIBUTE_TYPES);
  if (type === "NOTATION") cursor.requireSpace();
  else if (type !== "enumeration") return type;
  const token = type === "NOTATION" ? NAME : NAME_TOKEN;
  scanner.expect("(", "to start the list of notations");
  cursor.skipSpace();
  if (!scanner.skip(token)) throw scanner.unexpected("a name");
  readAlternatives(cursor, token);
  return type;
}

function readDefaultValue(cursor: DtdCursor, type: string): string | undefined {
  const { scanner } = cursor;
  if (scanner.accept("#")) {
    if (cursor.readKeyword(["REQUIRED", "IMPLIED", "FIXED"]) !== "FIXED") return undefined;
    cursor.requireSpace();
  }
  const value = cursor.isIgnoring ? readLiteral(scanner, "a default value") : readAttributeValue(scanner);
  return type === "CDATA" ? value : collapseSpaces(value);
}

function declareAttribute(doctype: Doctype, element: string, name: string, declaration: AttributeDeclaration): void {
  const list = doctype.attributeLists.get(element) ?? { declarations: new Map(), defaults: [] as [string, string][] };
  doctype.attributeLists.set(element, list);
  if (list.declarations.has(name)) return;
  list.declarations.set(name, declaration);
  if (declaration.defaultValue !== undefined) list.defaults.push([name, declaration.defaultValue]);
}

export function readAttributeListDeclaration(cursor: DtdCursor): void {
  const { scanner } = cursor;
  const element = scanner.readName("an element name");
  while (cursor.skipSpace() && !scanner.sees(">")) {
    const name = scanner.readName('an attribute name or ">"');
    cursor.requireSpace();
    const type = readAttributeType(cursor);
    cursor.requireSpace();
    const defaultValue = readDefaultValue(cursor, type);
    if (!cursor.isIgnoring) declareAttribute(scanner.doctype, element, name, { type, defaultValue });
  }
}

/** Character references and parameter entities are expanded now, and general entities where the value is used. */
function readEntityValue(cursor: DtdCursor): string {
  const { scanner } = cursor;
  const { depth, position: opened } = scanner;
  const quote = readQuote(scanner, "the entity's value");
  const value = new StringBuilder();
  for (;;) {
    const start = scanner.position;
    const run = scanner.match(ENTITY_VALUE_RUN) as string;
    scanner.checkCharacters(run, start);
    value.add(run);
    scanner.step();
    if (scanner.depth === depth && scanner.accept(quote)) return value.take();
    if (scanner.sees("%")) cursor.enterInsideDeclaration();
    else if (scanner.sees("&#")) value.add(readCharacterReference(scanner));
    else if (scanner.sees("&")) value.add(`&${readReferenceName(scanner)};`);
    else if (!scanner.atEnd) value.add(scanner.text[scanner.position++]);
    else if (scanner.depth > depth) scanner.leave();
    else throw scanner.error("This entity value is never closed. Add its closing quote.", opened);
  }
}

/** `baseUrl` is that of the file in which the declaration starts. */
export function readEntityDeclaration(cursor: DtdCursor, baseUrl: string): void {
  const { scanner } = cursor;
  const isParameter = scanner.accept("%");
  if (isParameter) cursor.requireSpace();
  const name = scanner.readPlainName("the name of an entity");
  cursor.requireSpace();
  const externalId = scanner.sees("S") || scanner.sees("P") ? cursor.readExternalId("entity") : undefined;
  const value = externalId === undefined ? readEntityValue(cursor) : undefined;
  const isUnparsed = externalId !== undefined && !isParameter && cursor.skipSpace() && scanner.accept("NDATA");
  if (isUnparsed) {
    cursor.requireSpace();
    scanner.readPlainName("the name of a notation");
  }
  const entities = isParameter ? scanner.doctype.parameterEntities : scanner.doctype.generalEntities;
  if (cursor.isIgnoring || entities.has(name)) return;
  const reference = `${isParameter ? "%" : "&"}${name};`;
  const isDeclaredOutside = cursor.floor > 0;
  entities.set(name, { reference, value, externalId, baseUrl, isUnparsed, isDeclaredOutside, isOpen: false });
}

export function readNotationDeclaration(cursor: DtdCursor): void {
  cursor.scanner.readPlainName("the name of a notation");
  cursor.requireSpace();
  cursor.readExternalId("notation");
}
