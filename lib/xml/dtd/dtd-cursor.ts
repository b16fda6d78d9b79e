import { excerpt } from "../../base/errors.js";
import { isSpace, NAME } from "../characters.js";
import { readLiteral } from "../read/read-markup.js";
import { enterEntity, noteUnread, readReferenceName } from "../read/references.js";
import type { Scanner } from "../read/scanner.js";
import type { ExternalId } from "./doctype.js";

const NOT_PUBLIC_ID = /[^-'()+,./:=?;!*#@$_% \r\na-zA-Z0-9]/;

/** Moves between the tokens of a DTD, where a parameter entity may start or end wherever white space may stand. */
export class DtdCursor {
  /** The entity depth at which the current declaration began. It must end before that entity does. */
  floor: number = 0;
  /** After an unread parameter entity, declarations are checked but not used: that entity might override them. */
  isIgnoring: boolean = false;

  constructor(readonly scanner: Scanner) {}

  /** Reads `%name;` and goes on in its text. False if there is none to read. */
  enterParameterEntity(): boolean {
    const { scanner } = this;
    const { doctype } = scanner;
    const start = scanner.position;
    const name = readReferenceName(scanner);
    const entity = doctype.parameterEntities.get(name);
    if (entity === undefined && doctype.isStandalone && scanner.depth === 0) {
      throw scanner.error(`The parameter entity %${name}; is not declared. Declare it before this reference.`, start);
    }
    if (entity !== undefined && enterEntity(scanner, entity, "parameter", start)) return true;
    const isKnown = entity?.externalId !== undefined && noteUnread(scanner, entity.externalId);
    this.isIgnoring ||= !isKnown && !doctype.isStandalone;
    return false;
  }

  enterInsideDeclaration(): void {
    const { scanner } = this;
    if (scanner.source === scanner.document) {
      throw scanner.error(
        'Found "%" inside a declaration. The internal subset allows parameter entities only between declarations; write a plain "%" as &#37;.',
      );
    }
    this.enterParameterEntity();
  }

  skipSpace(): boolean {
    const { scanner } = this;
    for (let skipped = false; ; skipped = true) {
      scanner.step();
      if (scanner.skipSpace()) continue;
      if (scanner.atEnd && scanner.depth > this.floor) scanner.leave();
      else if (scanner.sees("%") && !isSpace(scanner.peek(1))) this.enterInsideDeclaration();
      else return skipped;
    }
  }

  requireSpace(): void {
    if (!this.skipSpace()) throw this.scanner.unexpected("white space");
  }

  readKeyword(keywords: readonly string[]): string {
    const { scanner } = this;
    const start = scanner.position;
    const word = scanner.match(NAME);
    if (word === undefined) throw scanner.unexpected(`one of ${keywords.join(", ")}`);
    if (keywords.includes(word)) return word;
    throw scanner.error(`Found ${excerpt(word)} but expected one of ${keywords.join(", ")}.`, start);
  }

  /** A notation may have a public identifier alone. */
  readExternalId(of: "entity" | "notation"): ExternalId {
    const { scanner } = this;
    const keyword = this.readKeyword(["SYSTEM", "PUBLIC"]);
    this.requireSpace();
    if (keyword === "SYSTEM") return { systemId: readLiteral(scanner, "a system identifier") };
    const start = scanner.position;
    const publicId = readLiteral(scanner, "a public identifier");
    const bad = publicId.search(NOT_PUBLIC_ID);
    if (bad !== -1) throw scanner.error(`A public identifier may not hold ${excerpt(publicId[bad])}.`, start + 1 + bad);
    const spaced = this.skipSpace();
    if (of === "notation" && scanner.sees(">")) return { publicId, systemId: "" };
    if (!spaced) throw scanner.unexpected("white space and then a system identifier in quotes");
    return { publicId, systemId: readLiteral(scanner, "a system identifier") };
  }
}
