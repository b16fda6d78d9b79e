import { excerpt, locationAt, placeError, XmlTransformError } from "../../base/errors.js";
import { onFirstUse } from "../../base/pending.js";
import { codePointLabel, HASH, isXmlCharacter, NAME } from "../characters.js";
import type { Entity, ExternalId } from "../dtd/doctype.js";
import { DECLARES_NAMED_CHARACTERS, FIXED_PREFIXES } from "../dtd/well-known.js";
import { decodeXml } from "./decode.js";
import type { EntityKind, XmlInput } from "./input.js";
import { readDeclaration } from "./read-markup.js";
import { Scanner } from "./scanner.js";

const CHARACTER_REFERENCE = /&#(?:x[0-9a-fA-F]+|[0-9]+);/y;
const PREDEFINED: readonly (readonly [reference: string, character: string])[] = [
  ["&amp;", "&"],
  ["&lt;", "<"],
  ["&gt;", ">"],
  ["&quot;", '"'],
  ["&apos;", "'"],
];

const namedCharacters = onFirstUse(async () => (await import("character-entities")).characterEntities);

/** May throw `Pending`. */
function namedCharacter({ options }: Scanner, name: string): string | undefined {
  const table = options.namedCharacters ?? namedCharacters();
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

export function readCharacterReference(scanner: Scanner): string {
  const start = scanner.position;
  const reference = scanner.match(CHARACTER_REFERENCE);
  if (reference === undefined) {
    throw scanner.error('Found "&#" but no character reference such as &#160; or &#xA0;. Write a plain "&" as &amp;.');
  }
  const code = reference[2] === "x" ? Number.parseInt(reference.slice(3), 16) : Number.parseInt(reference.slice(2), 10);
  const isControlOfXml11 = code > 0 && code < 32 && scanner.doctype.version === "1.1";
  if (isXmlCharacter(code) || isControlOfXml11) return String.fromCodePoint(code);
  const advice = code >= 0xd800 && code <= 0xdfff ? "Write one reference for the whole surrogate pair." : "Remove it.";
  const what = code > 0x10ffff ? "no character" : `${codePointLabel(code)}, which XML does not allow`;
  throw scanner.error(`The reference ${excerpt(reference)} stands for ${what}. ${advice}`, start);
}

/** Reads `&name;` or `%name;`, and gives the name. */
export function readReferenceName(scanner: Scanner): string {
  const start = scanner.position++;
  const name = scanner.match(NAME);
  if (name !== undefined && scanner.accept(";")) return name;
  const [sign, escaped] = scanner.text[start] === "&" ? ["&", "&amp;"] : ["%", "&#37;"];
  throw scanner.error(
    `Found a bare "${sign}", but expected a reference such as ${sign}name; with its semicolon. Write a plain "${sign}" as ${escaped}.`,
    start,
  );
}

function requestEntity(scanner: Scanner, entity: Entity, kind: EntityKind, reference: number): XmlInput | undefined {
  try {
    const { systemId, publicId } = entity.externalId as ExternalId;
    return scanner.options.loadEntity?.(systemId, entity.baseUrl, kind, publicId);
  } catch (error) {
    if (!(error instanceof XmlTransformError)) throw error;
    throw placeError(error, locationAt(scanner.document, scanner.documentOffset(reference)));
  }
}

/** Goes on in the entity's text. False if it is external and is not to be read. */
export function enterEntity(scanner: Scanner, entity: Entity, kind: EntityKind, reference: number): boolean {
  const text = entity.value ?? entity.loaded?.source.text;
  // An external entity's first use is input like the document's own text: only repeats multiply it.
  if (text !== undefined) scanner.charge(text.length, reference);
  else {
    const input = requestEntity(scanner, entity, kind, reference);
    if (input === undefined) return false;
    const source = { url: input.url, name: input.name, text: decodeXml(input) };
    const head = new Scanner(source, scanner.options);
    head.checkCharacters(source.text, 0);
    const { version = "1.0" } = readDeclaration(head, "entity");
    if (version !== "1.0" && scanner.doctype.version === "1.0") {
      throw head.error(`Found an XML ${version} entity in an XML 1.0 document. Give both the same version.`, 0);
    }
    entity.loaded = { source, start: head.position };
  }
  scanner.enter(entity, reference);
  return true;
}

/** Notes a part of the DTD that was not read. True if it is a well-known one, whose entities we know anyway. */
export function noteUnread({ doctype }: Scanner, { publicId = "", systemId }: ExternalId): boolean {
  // Of a system identifier, only the web address or the file's own name says what it is.
  const telling = /^https?:\/\/(?:www\.)?(?:w3|oasis-open|docbook)\.org\//.test(systemId)
    ? systemId
    : systemId.slice(systemId.lastIndexOf("/") + 1);
  const identifiers = `${publicId} ${telling}`;
  const isKnown = DECLARES_NAMED_CHARACTERS.test(identifiers);
  for (const [dtd, prefixes] of FIXED_PREFIXES)
    for (const [prefix, uri] of dtd.test(identifiers) ? prefixes : []) doctype.fixedPrefixes.set(prefix, uri);
  doctype.unread ??= systemId;
  doctype.impliesNamedCharacters ||= isKnown;
  return isKnown;
}

function undeclaredEntity(scanner: Scanner, name: string, start: number): XmlTransformError {
  const { unread, isStandalone } = scanner.doctype;
  const references = Array.from(
    namedCharacter(scanner, name) ?? "",
    (character) => `&#${character.codePointAt(0)};`,
  ).join("");
  const declare = `declare it in the DOCTYPE: <!ENTITY ${name} "${references || "…"}">`;
  const advice = references
    ? `Write ${references} instead, or ${declare}`
    : `Write a plain "&" as &amp;, or ${declare}`;
  if (unread === undefined || isStandalone) {
    const reason = `The entity &${name}; is not declared: XML itself knows only &amp;, &lt;, &gt;, &quot; and &apos;.`;
    return scanner.error(`${reason} ${advice}.`, start);
  }
  return scanner.error(
    `The entity &${name}; may be declared in ${excerpt(unread)}, which was not read. ${advice}. A local DTD is read under allow.externalEntities.`,
    start,
    "access-denied",
  );
}

/** Reads a reference in content or an attribute. Gives its characters, or "" after entering the entity that has them. */
export function readReference(scanner: Scanner, place: "content" | "attribute"): string {
  if (scanner.peek(1) === HASH) return readCharacterReference(scanner);
  for (const predefined of PREDEFINED) if (scanner.accept(predefined[0])) return predefined[1];
  const start = scanner.position;
  const name = readReferenceName(scanner);
  const { doctype } = scanner;
  const entity = doctype.generalEntities.get(name);
  if (entity === undefined) {
    const characters = doctype.impliesNamedCharacters ? namedCharacter(scanner, name) : undefined;
    if (characters === undefined) throw undeclaredEntity(scanner, name, start);
    return characters;
  }
  if (entity.isUnparsed) {
    throw scanner.error(`&${name}; is an unparsed entity. Name it in an attribute of type ENTITY instead.`, start);
  }
  if (doctype.isStandalone && entity.isDeclaredOutside && !scanner.entity?.reference.startsWith("%")) {
    throw scanner.error(`&${name}; is declared outside this standalone document. Remove standalone="yes".`, start);
  }
  if (place === "attribute" && entity.externalId !== undefined) {
    throw scanner.error(`&${name}; is an external entity, which an attribute may not refer to.`, start);
  }
  if (enterEntity(scanner, entity, "general", start)) return "";
  throw scanner.error(
    `&${name}; is the external entity ${excerpt(entity.externalId?.systemId ?? "")}, which was not read. If you trust this document, set allow.externalEntities.`,
    start,
    "access-denied",
  );
}
