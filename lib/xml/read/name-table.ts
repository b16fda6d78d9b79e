import type { AttributeList, Doctype } from "../dtd/doctype.js";
import { QName } from "../names.js";
import { ATTRIBUTE, ELEMENT, PROCESSING_INSTRUCTION, type Tree } from "../tree.js";
import type { Spelling } from "./spellings.js";

/** Shared by the attribute names that have one expanded name, to find duplicates without a search. */
export interface Usage {
  /** Identifies the last start tag that had the attribute. */
  tag: number;
}

const UNUSED: Usage = { tag: 0 };

/** An element or attribute name as it is spelled in one document, and what it meant when it was last used. */
export class SpelledName {
  readonly qname: string;
  readonly prefix: string;
  readonly local: string;
  readonly length: number;
  readonly isAscii: boolean;
  /** The index of the scope in which `id` holds. */
  scope: number = -1;
  /** Index into the tree's name table. */
  id: number = -1;
  uri: string | undefined = undefined;
  usage: Usage = UNUSED;
  /** An offset in the document at which the name stands, once the fast loop has met it. */
  offset: number = -1;
  /** Up to four first characters as a little-endian word, and the mask for them. No word fits until they are set. */
  head: number = 1;
  headMask: number = 0;
  /** The names that last came after this one, which the fast loop tries first. */
  nextAttribute: SpelledName | undefined = undefined;
  firstChild: SpelledName | undefined = undefined;
  nextSibling: SpelledName | undefined = undefined;

  constructor(
    readonly kind: number,
    readonly spelling: Spelling,
    readonly attributeList: AttributeList | undefined,
  ) {
    this.qname = spelling.qname;
    this.prefix = spelling.prefix;
    this.local = spelling.local;
    this.length = spelling.qname.length;
    this.isAscii = spelling.isAscii;
  }

  get declaresNamespace(): boolean {
    return this.kind === ATTRIBUTE && (this.prefix === "xmlns" || this.qname === "xmlns");
  }
}

/** The names of one document. It is dropped with the reader, so nothing grows across documents. */
export class NameTable {
  private readonly elements: Map<string, SpelledName> = new Map();
  private readonly attributes: Map<string, SpelledName> = new Map();
  private readonly ids: Map<string, number> = new Map();
  private readonly usages: Map<string, Usage> = new Map();

  constructor(
    private readonly tree: Tree,
    private readonly doctype: Doctype,
  ) {}

  find(kind: number, qname: string): SpelledName | undefined {
    return (kind === ELEMENT ? this.elements : this.attributes).get(qname);
  }

  add(kind: number, spelling: Spelling): SpelledName {
    const { qname } = spelling;
    const name = new SpelledName(kind, spelling, kind === ELEMENT ? this.doctype.attributeLists.get(qname) : undefined);
    (kind === ELEMENT ? this.elements : this.attributes).set(qname, name);
    return name;
  }

  /** Makes `name.id` and `name.usage` hold in a scope. False if the prefix is not declared there. */
  resolve(name: SpelledName, scope: number): boolean {
    const { kind, prefix } = name;
    const uri = kind === ATTRIBUTE && prefix === "" ? "" : this.tree.scopes[scope].lookup(prefix);
    if (uri === undefined) return false;
    name.scope = scope;
    if (uri === name.uri) return true;
    const qname = name.spelling.nameIn(uri, kind);
    // Most names only ever mean one thing, and so need no entry in `ids`.
    if (name.uri === undefined) name.id = this.tree.addName(kind, qname);
    else {
      this.ids.set(`${kind} ${name.qname} ${name.uri}`, name.id);
      name.id = this.ids.get(`${kind} ${name.qname} ${uri}`) ?? this.tree.addName(kind, qname);
    }
    name.uri = uri;
    if (kind === ATTRIBUTE) name.usage = prefix === "" ? { tag: 0 } : this.usageOf(qname.expanded);
    return true;
  }

  instructionId(target: string): number {
    const id = this.ids.get(target) ?? this.tree.addName(PROCESSING_INSTRUCTION, new QName(target));
    this.ids.set(target, id);
    return id;
  }

  private usageOf(expanded: string): Usage {
    const usage = this.usages.get(expanded) ?? { tag: 0 };
    this.usages.set(expanded, usage);
    return usage;
  }
}
