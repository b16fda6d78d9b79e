// This folder reads a document's DTD, for its entities, default attributes and IDs. It does not validate. This file
// reads the DOCTYPE and walks its subsets.
import { readComment, readProcessingInstruction } from "../read/read-markup.js";
import { enterEntity, noteUnread } from "../read/references.js";
import type { Scanner } from "../read/scanner.js";
import type { Doctype } from "./doctype.js";
import { DtdCursor } from "./dtd-cursor.js";
import {
  readAttributeListDeclaration,
  readElementDeclaration,
  readEntityDeclaration,
  readNotationDeclaration,
} from "./read-declarations.js";

const DECLARATION_READERS: Readonly<Record<string, (cursor: DtdCursor, baseUrl: string) => void>> = {
  ELEMENT: readElementDeclaration,
  ATTLIST: readAttributeListDeclaration,
  ENTITY: readEntityDeclaration,
  NOTATION: readNotationDeclaration,
};
const DECLARATION_KEYWORDS: readonly string[] = Object.keys(DECLARATION_READERS);
const SECTION_BOUNDARY = /<!\[|\]\]>/g;

function readMarkupDeclaration(cursor: DtdCursor): void {
  const { scanner } = cursor;
  const baseUrl = scanner.source.url;
  if (!scanner.accept("<!")) throw scanner.unexpected("a declaration such as <!ENTITY …>, or the end of the DTD");
  const keyword = cursor.readKeyword(DECLARATION_KEYWORDS);
  cursor.requireSpace();
  DECLARATION_READERS[keyword](cursor, baseUrl);
  cursor.skipSpace();
  scanner.expect(">", `to end the ${keyword} declaration`);
}

/** Reads the start of a conditional section, and all of one that is ignored. True if the section stays open. */
function readSectionStart(cursor: DtdCursor): boolean {
  const { scanner } = cursor;
  if (scanner.source === scanner.document)
    throw scanner.error("A conditional section may stand only in an external DTD.");
  scanner.position += "<![".length;
  cursor.skipSpace();
  const keyword = cursor.readKeyword(["INCLUDE", "IGNORE"]);
  cursor.skipSpace();
  scanner.expect("[", `after ${keyword}`);
  if (keyword === "INCLUDE") return true;
  for (let open = 1; open > 0; ) {
    SECTION_BOUNDARY.lastIndex = scanner.position;
    const boundary = SECTION_BOUNDARY.exec(scanner.text);
    if (boundary !== null) {
      open += boundary[0] === "<![" ? 1 : -1;
      scanner.position = SECTION_BOUNDARY.lastIndex;
    } else if (scanner.depth > cursor.floor) scanner.leave();
    else throw scanner.error("This IGNORE section is never closed. End it with ]]>.");
  }
  return false;
}

/** Reads declarations up to the "]" of the internal subset, or the end of the external one. */
function readSubset(cursor: DtdCursor): void {
  const { scanner } = cursor;
  // The subset, and each entity referred to between declarations, must hold whole declarations and sections.
  const wholes: { depth: number; openSections: number }[] = [{ depth: scanner.depth, openSections: 0 }];
  for (;;) {
    const whole = wholes[wholes.length - 1];
    cursor.floor = whole.depth;
    scanner.step();
    scanner.skipSpace();
    if (scanner.depth === 0 && scanner.sees("]")) return;
    if (scanner.depth > 0 && scanner.atEnd) {
      if (scanner.depth === whole.depth) {
        if (whole.openSections > 0) throw scanner.unexpected('"]]>" to end the INCLUDE section');
        wholes.pop();
      }
      scanner.leave();
      if (wholes.length === 0) return;
    } else if (scanner.sees("%")) {
      if (cursor.enterParameterEntity()) wholes.push({ depth: scanner.depth, openSections: 0 });
    } else if (scanner.sees("<!--")) readComment(scanner);
    else if (scanner.sees("<?")) readProcessingInstruction(scanner);
    else if (scanner.sees("<![")) whole.openSections += readSectionStart(cursor) ? 1 : 0;
    else if (whole.openSections > 0 && scanner.accept("]]>")) whole.openSections--;
    else readMarkupDeclaration(cursor);
  }
}

/** Elements whose attributes are all CDATA without defaults can be read as if they had no declarations. */
function dropIdleAttributeLists({ attributeLists }: Doctype): void {
  for (const [element, { declarations, defaults }] of attributeLists) {
    const isIdle = defaults.length === 0 && [...declarations.values()].every(({ type }) => type === "CDATA");
    if (isIdle) attributeLists.delete(element);
  }
}

/** Reads `<!DOCTYPE …>` with both subsets into `scanner.doctype`. */
export function readDoctype(scanner: Scanner): void {
  const cursor = new DtdCursor(scanner);
  const start = scanner.position;
  scanner.position += "<!DOCTYPE".length;
  cursor.requireSpace();
  const name = scanner.readName("the name of the root element");
  const hasExternalId = scanner.skipSpace() && !scanner.sees("[") && !scanner.sees(">");
  const externalId = hasExternalId ? cursor.readExternalId("entity") : undefined;
  scanner.skipSpace();
  if (scanner.accept("[")) {
    readSubset(cursor);
    scanner.position++;
    scanner.skipSpace();
  }
  scanner.expect(">", "to end the DOCTYPE");
  // HTML5's two doctypes have no DTD to read.
  if (externalId === undefined || externalId.systemId === "about:legacy-compat") {
    scanner.doctype.impliesNamedCharacters ||= name.toLowerCase() === "html";
  } else {
    const subset = { reference: "%[dtd];", externalId, baseUrl: scanner.document.url, isOpen: false };
    if (enterEntity(scanner, subset, "dtd", start)) readSubset(cursor);
    else noteUnread(scanner, externalId);
  }
  dropIdleAttributeLists(scanner.doctype);
}
