import type { SourceFile } from "../../base/source-file.js";

export interface ExternalId {
  readonly publicId?: string;
  readonly systemId: string;
}

export interface Entity {
  /** As it is referred to: `&name;` or `%name;`. */
  readonly reference: string;
  /** An internal entity's replacement text. */
  readonly value?: string;
  readonly externalId?: ExternalId;
  /** What `externalId` is relative to. */
  readonly baseUrl: string;
  readonly isUnparsed?: boolean;
  /** Declared outside the internal subset proper, so that a standalone document may not use it. */
  readonly isDeclaredOutside?: boolean;
  /** An external entity's text, and where it starts after the text declaration. */
  loaded?: { readonly source: SourceFile; readonly start: number };
  /** Its text is being read, so a reference to it would never end. */
  isOpen: boolean;
}

export interface AttributeDeclaration {
  readonly type: string;
  readonly defaultValue: string | undefined;
}

export interface AttributeList {
  readonly declarations: Map<string, AttributeDeclaration>;
  readonly defaults: [name: string, value: string][];
}

/** What a document's prolog and DTD have declared. */
export class Doctype {
  readonly generalEntities: Map<string, Entity> = new Map();
  readonly parameterEntities: Map<string, Entity> = new Map();
  /** By element name. Only lists that change how an element is read are kept. */
  readonly attributeLists: Map<string, AttributeList> = new Map();
  /** The prefixes that a well-known DTD would have declared, had it been read. */
  readonly fixedPrefixes: Map<string, string> = new Map();
  version: string = "1.0";
  isStandalone: boolean = false;
  /** The system identifier of the first part of the DTD that was not read. */
  unread: string | undefined = undefined;
  /** The DTD is one that declares HTML's named characters, and was not read. */
  impliesNamedCharacters: boolean = false;
}
