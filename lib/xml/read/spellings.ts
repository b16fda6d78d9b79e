// A server reads documents of the same few kinds over and over, and making their names is much of what a small one
// costs. So recent names are kept. They are interned copies, as a slice would keep its whole document alive.
import { isQualified, NAME } from "../characters.js";
import { intern, QName, splitQName } from "../names.js";

const MOST_KEPT = 8192;
const LONGEST_KEPT = 200;

/** A well-formed name as it is written. */
export class Spelling {
  readonly prefix: string;
  readonly local: string;
  readonly isAscii: boolean;
  /** What it last meant, for each kind of node. */
  private readonly meanings: QName[] = [];

  constructor(readonly qname: string) {
    [this.prefix, this.local] = splitQName(qname);
    this.isAscii = !/[\x80-\uFFFF]/.test(qname);
  }

  nameIn(uri: string, kind: number): QName {
    if (this.meanings[kind]?.uri === uri) return this.meanings[kind];
    if (uri.length > LONGEST_KEPT) return new QName(this.local, uri, this.prefix);
    this.meanings[kind] = new QName(this.local, uri && intern(uri), this.prefix);
    return this.meanings[kind];
  }
}

const recent = new Map<string, Spelling>();

/** Gives nothing for what is no qualified name. */
export function spellingOf(qname: string): Spelling | undefined {
  const known = recent.get(qname);
  if (known !== undefined) return known;
  NAME.lastIndex = 0;
  if (!NAME.test(qname) || NAME.lastIndex !== qname.length || !isQualified(qname)) return undefined;
  if (qname.length > LONGEST_KEPT) return new Spelling(qname);
  if (recent.size === MOST_KEPT) recent.clear();
  const spelling = new Spelling(intern(qname));
  recent.set(spelling.qname, spelling);
  return spelling;
}
