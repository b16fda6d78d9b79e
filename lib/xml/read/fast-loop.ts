// Reads ordinary content, which is nearly all of most documents, without allocating. It reports no errors: at anything
// unusual it stops before the construct, and the general reader takes that one construct.
import { isQualified, NAME } from "../characters.js";
import * as kinds from "../tree.js";
import type { SpelledName } from "./name-table.js";
import type { ReadState } from "./read-state.js";

// Constants of this module compile to immediate values, which imported ones do not.
const { ATTRIBUTE, ELEMENT, TEXT, TEXT_NAME } = kinds;
const TAB = 9;
const LINE_FEED = 10;
const QUOTE = 34;
const HASH = 35;
const APOSTROPHE = 39;
const SLASH = 47;
const LESS_THAN = 60;
const EQUALS = 61;
const GREATER_THAN = 62;
const EXCLAMATION_MARK = 33;
const BRACKET = 91;

const TOP_BITS = 0x80808080 | 0;

const IN_NAME = 1;
const IS_SPACE = 2;
const CLASSES: Uint8Array = Uint8Array.from({ length: 256 }, (_, code: number): number => {
  const character = String.fromCharCode(code);
  return /[\w:.\x80-\xFF-]/.test(character) ? IN_NAME : " \t\n".includes(character) ? IS_SPACE : 0;
});

const CACHE_SIZE = 256;
/** How far one run goes, so that the deadline is looked at in between. */
const STRIDE = 65_536;

// These look at four bytes at once. Each gives the top bits of the bytes in question, of which the lowest is exact.
function zeroBytes(word: number): number {
  return (word - 0x01010101) & ~word;
}

function controlsAndBrackets(word: number): number {
  return ((word - 0x20202020) & ~word) | zeroBytes((word | 0x02020202) ^ 0x3e3e3e3e);
}

function firstFlagged(flags: number): number {
  return (31 - Math.clz32(flags & -flags)) >> 3;
}

/** The offset of the first character that plain text may not hold. */
function endOfText(words: DataView, start: number): number {
  for (let at = start; ; ) {
    const word = words.getInt32(at, true);
    const flags = (controlsAndBrackets(word) | zeroBytes(word ^ 0x26262626)) & TOP_BITS;
    if (flags === 0) at += 4;
    else {
      const index = firstFlagged(flags);
      const code = (word >> (index << 3)) & 0xff;
      if (code !== LINE_FEED && code !== TAB) return at + index;
      at += index + 1;
    }
  }
}

/** The offset of `quote`, or of an earlier character that a plain attribute value may not hold. */
function endOfValue(words: DataView, start: number, quote: number): number {
  for (let at = start; ; ) {
    const word = words.getInt32(at, true);
    // The second test finds any of " # & and '.
    const flags = (controlsAndBrackets(word) | zeroBytes((word | 0x05050505) ^ 0x27272727)) & TOP_BITS;
    if (flags === 0) at += 4;
    else {
      const index = firstFlagged(flags);
      const code = (word >> (index << 3)) & 0xff;
      if (code === quote || (code !== HASH && code !== APOSTROPHE)) return at + index;
      at += index + 1;
    }
  }
}

export class FastLoop {
  /** Every scan stops at a "<", so none that starts before the last one needs to watch for the end of the text. */
  private readonly lastTag: number;
  private readonly words: DataView;
  /** Names by hash. A collision only costs a look-up in the name table, so crafted names cannot slow it much. */
  private readonly cache: (SpelledName | undefined)[] = new Array(CACHE_SIZE).fill(undefined);

  constructor(
    private readonly state: ReadState,
    private readonly codes: Uint8Array,
  ) {
    this.lastTag = state.tree.text.lastIndexOf("<", codes.length - 4);
    this.words = new DataView(codes.buffer, codes.byteOffset, codes.length);
  }

  /** Reads on from the scanner's position, which is inside the root element and not in an entity or in text. */
  run(): void {
    const { state, codes, words, lastTag } = this;
    const { scanner, tree, openNames, openOffsets } = state;
    const { kinds, names, parents, ends, starts, stops, offsets } = tree;
    const classes = CLASSES;
    const room = kinds.length - 2;
    const { maxDepth } = scanner.options.limits;
    const stop = Math.min(lastTag, scanner.position + STRIDE);
    let { position } = scanner;
    let { size } = tree;
    let { parent, depth } = state;
    let closed: SpelledName | undefined;

    content: while (position < stop && size < room) {
      let at = position;
      if (codes[at] !== LESS_THAN) {
        at = endOfText(words, at);
        if (codes[at] !== LESS_THAN || at === lastTag) break;
        if (codes[at + 1] === EXCLAMATION_MARK && codes[at + 2] === BRACKET) break;
        if (offsets !== undefined) offsets[size] = position;
        kinds[size] = TEXT;
        names[size] = TEXT_NAME;
        parents[size] = parent;
        ends[size] = size + 1;
        starts[size] = position;
        stops[size++] = at;
        position = at;
      }

      if (codes[++at] === SLASH) {
        const open = openNames[depth - 1];
        if (depth === 1 || !this.spells(open, ++at)) break;
        at += open.length;
        if (codes[at] !== GREATER_THAN) break;
        ends[parent] = size;
        parent = parents[parent];
        depth--;
        closed = open;
        position = at + 1;
        continue;
      }

      let name: SpelledName | undefined = closed === undefined ? openNames[depth - 1].firstChild : closed.nextSibling;
      if (name === undefined || !this.spells(name, at) || classes[codes[at + name.length]] === IN_NAME) {
        name = this.nameAt(ELEMENT, at);
        if (closed === undefined) openNames[depth - 1].firstChild = name;
        else closed.nextSibling = name;
      }
      if (name === undefined || name.attributeList !== undefined || depth >= maxDepth) break;
      if (offsets !== undefined) offsets[size] = position;
      let previous: SpelledName = name;
      const scope = stops[parent];
      let next = size + 1;
      at += name.length;
      let code = codes[at];
      while (classes[code] === IS_SPACE) {
        code = codes[++at];
        if (classes[code] !== IN_NAME) continue;
        let attribute: SpelledName | undefined = previous.nextAttribute;
        if (attribute === undefined || !this.spells(attribute, at) || codes[at + attribute.length] !== EQUALS) {
          attribute = this.nameAt(ATTRIBUTE, at);
          previous.nextAttribute = attribute;
        }
        if (attribute === undefined || next >= room) break content;
        if (attribute.scope !== scope && !state.names.resolve(attribute, scope)) break content;
        if (offsets !== undefined) offsets[next] = at;
        at += attribute.length;
        if (attribute.usage.tag === position || codes[at] !== EQUALS) break content;
        attribute.usage.tag = position;
        previous = attribute;
        const quote = codes[++at];
        if (quote !== QUOTE && quote !== APOSTROPHE) break content;
        starts[next] = at + 1;
        at = endOfValue(words, at + 1, quote);
        if (codes[at] !== quote) break content;
        kinds[next] = ATTRIBUTE;
        names[next] = attribute.id;
        parents[next] = size;
        ends[next] = next + 1;
        stops[next++] = at;
        code = codes[++at];
      }
      const isEmpty = code === SLASH;
      if (isEmpty) code = codes[++at];
      if (code !== GREATER_THAN || (name.scope !== scope && !state.names.resolve(name, scope))) break;
      kinds[size] = ELEMENT;
      names[size] = name.id;
      parents[size] = parent;
      ends[size] = next;
      starts[size] = next;
      stops[size] = scope;
      if (!isEmpty) {
        openNames[depth] = name;
        openOffsets[depth++] = position;
        parent = size;
      }
      closed = isEmpty ? name : undefined;
      size = next;
      position = at + 1;
    }

    scanner.step((position - scanner.position) >> 4);
    scanner.position = position;
    tree.size = size;
    state.parent = parent;
    state.depth = depth;
  }

  /** Whether the text at `at` starts with `name`. */
  private spells(name: SpelledName, at: number): boolean {
    const { words } = this;
    if ((words.getInt32(at, true) & name.headMask) !== name.head) return false;
    const last = name.length - 4;
    if (last > 0) {
      const { offset } = name;
      for (let index = 4; index < last; index += 4) {
        if (words.getInt32(at + index, true) !== words.getInt32(offset + index, true)) return false;
      }
      if (words.getInt32(at + last, true) !== words.getInt32(offset + last, true)) return false;
    }
    return name.isAscii || this.state.tree.text.startsWith(name.qname, at);
  }

  /** The name that starts at `at`, unless it is malformed or needs the general reader. */
  private nameAt(kind: number, at: number): SpelledName | undefined {
    const { codes } = this;
    let hash = kind;
    let end = at;
    for (let code = codes[end]; CLASSES[code] === IN_NAME; code = codes[++end]) hash = (hash * 31 + code) & 0xffff;
    const slot = hash & (CACHE_SIZE - 1);
    const name = this.cache[slot];
    const isHit = name !== undefined && name.length === end - at && name.kind === kind && this.spells(name, at);
    return isHit ? name : this.learnName(kind, at, end, slot);
  }

  private learnName(kind: number, at: number, end: number, slot: number): SpelledName | undefined {
    if (at === end) return undefined;
    const { names, tree } = this.state;
    const qname = tree.text.slice(at, end);
    let name = names.find(kind, qname);
    if (name === undefined) {
      NAME.lastIndex = 0;
      if (!NAME.test(qname) || NAME.lastIndex !== qname.length || !isQualified(qname)) return undefined;
      name = names.add(kind, qname);
    }
    if (name.declaresNamespace || qname === "xml:id") return undefined;
    name.offset = at;
    name.headMask = name.length < 4 ? (1 << (name.length * 8)) - 1 : -1;
    name.head = this.words.getInt32(at, true) & name.headMask;
    this.cache[slot] = name;
    return name;
  }
}
