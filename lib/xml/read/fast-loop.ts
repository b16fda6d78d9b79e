// Reads ordinary content, which is nearly all of most documents, with little allocation. It reports no errors: at anything
// unusual it stops before the construct, and the general reader takes that one construct.
import * as kinds from "../tree.js";
import * as escapedText from "./escaped-text.js";
import type { SpelledName } from "./name-table.js";
import type { ReadState } from "./read-state.js";
import { spellingOf } from "./spellings.js";
import { endOfText, endOfValue, maskOfFirstBytes } from "./word-scan.js";

// Constants of this module compile to immediate values, which imported ones do not.
const { ATTRIBUTE, ELEMENT, TEXT, TEXT_NAME } = kinds;
const { GIVE_UP } = escapedText;
const QUOTE = 34;
const APOSTROPHE = 39;
const SLASH = 47;
const LESS_THAN = 60;
const EQUALS = 61;
const GREATER_THAN = 62;
const BRACKET = 91;

const IN_NAME = 1;
const IS_SPACE = 2;
const CLASSES: Uint8Array = Uint8Array.from({ length: 256 }, (_, code: number): number => {
  const character = String.fromCharCode(code);
  return /[\w:.\x80-\xFF-]/.test(character) ? IN_NAME : " \t\n".includes(character) ? IS_SPACE : 0;
});

const CACHE_SIZE = 256;
/** How far one run goes, so that the deadline is looked at in between. */
const STRIDE = 65_536;

export class FastLoop {
  /** Every scan stops at a "<", so none that starts before the last one needs to watch for the end of the text. */
  private readonly lastTag: number;
  private readonly words: DataView;
  private readonly escaped: escapedText.EscapedText;
  private readonly maxDepth: number;
  /** Names by hash. A collision only costs a look-up in the name table, so crafted names cannot slow it much. */
  private readonly cache: (SpelledName | undefined)[] = new Array(CACHE_SIZE).fill(undefined);
  /** The node after the attributes that were last read. */
  private attributesEnd: number = 0;

  constructor(
    private readonly state: ReadState,
    private readonly codes: Uint8Array,
  ) {
    this.lastTag = state.tree.text.lastIndexOf("<", codes.length - 4);
    this.maxDepth = state.scanner.options.limits.maxDepth;
    this.words = new DataView(codes.buffer, codes.byteOffset, codes.length);
    this.escaped = new escapedText.EscapedText(state.tree.text, codes, this.words, this.lastTag);
  }

  /**
   * Reads on from the scanner's position, which is inside the root element and not in an entity or in text. Each turn
   * takes any text, and then one tag. The nodes are stored here, from local variables, because a method for each kind is slower.
   */
  run(): void {
    const { state, codes } = this;
    const { scanner, tree, openNames, openOffsets } = state;
    const { kinds, names, parents, ends, starts, stops, offsets } = tree;
    // A turn adds up to two nodes before it looks for room again, and only the general reader grows the tree.
    const room = kinds.length - 2;
    const stop = Math.min(this.lastTag, scanner.position + STRIDE);
    let { position } = scanner;
    let { size } = tree;
    let { parent, depth } = state;
    /** The element that has just ended, if no other has started since. */
    let closed: SpelledName | undefined;

    while (position < stop && size < room) {
      if (codes[position] !== LESS_THAN || codes[position + 2] === BRACKET) {
        let textEnd = endOfText(this.words, position);
        let start = position;
        if (!this.startsTag(textEnd)) {
          textEnd = this.escaped.afterText(textEnd);
          if (textEnd === GIVE_UP || textEnd === position) break;
          start = tree.addEscaped(position);
        }
        if (offsets !== undefined) offsets[size] = position;
        kinds[size] = TEXT;
        names[size] = TEXT_NAME;
        parents[size] = parent;
        ends[size] = size + 1;
        starts[size] = start;
        stops[size++] = textEnd;
        position = textEnd;
      }

      // An end tag. The root's is left to the general reader.
      if (codes[position + 1] === SLASH) {
        closed = openNames[depth - 1];
        const nameEnd = position + 2 + closed.length;
        if (depth === 1 || !this.spells(closed, position + 2) || codes[nameEnd] !== GREATER_THAN) break;
        ends[parent] = size;
        parent = parents[parent];
        depth--;
        position = nameEnd + 1;
        continue;
      }

      // A start tag.
      const scope = stops[parent];
      const name = this.elementNameAt(position + 1, openNames[depth - 1], closed);
      if (name === undefined || name.attributeList !== undefined || depth >= this.maxDepth) break;
      if (offsets !== undefined) offsets[size] = position;
      let at = position + 1 + name.length;
      let next = size + 1;
      if (CLASSES[codes[at]] === IS_SPACE) {
        at = this.readAttributes(size, name, position, scope, room);
        if (at === GIVE_UP) break;
        next = this.attributesEnd;
      }
      const isEmpty = codes[at] === SLASH;
      if (isEmpty) at++;
      if (codes[at] !== GREATER_THAN || (name.scope !== scope && !state.names.resolve(name, scope))) break;
      kinds[size] = ELEMENT;
      names[size] = name.id;
      parents[size] = parent;
      ends[size] = starts[size] = next;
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

  /** Whether a text ends here, and is not continued by a CDATA section. */
  private startsTag(at: number): boolean {
    return this.codes[at] === LESS_THAN && at !== this.lastTag && this.codes[at + 2] !== BRACKET;
  }

  /**
   * Reads on from the white space after an element's name, and gives the offset after its attributes. It fills the
   * nodes after the element's own, which become part of the tree only if the whole tag can be read.
   */
  private readAttributes(
    element: number,
    elementName: SpelledName,
    tagStart: number,
    scope: number,
    room: number,
  ): number {
    const { state, codes, words } = this;
    const { kinds, names, parents, ends, starts, stops, offsets } = state.tree;
    let previous = elementName;
    let node = element + 1;
    let at = tagStart + 1 + elementName.length;
    do {
      if (CLASSES[codes[++at]] !== IN_NAME) continue;
      const name = this.attributeNameAt(at, previous);
      if (name === undefined || node >= room) return GIVE_UP;
      if (name.scope !== scope && !state.names.resolve(name, scope)) return GIVE_UP;
      if (offsets !== undefined) offsets[node] = at;
      at += name.length;
      const isDuplicate = name.usage.tag === tagStart;
      if (isDuplicate || codes[at] !== EQUALS) return GIVE_UP;
      name.usage.tag = tagStart;
      previous = name;
      const quote = codes[++at];
      if (quote !== QUOTE && quote !== APOSTROPHE) return GIVE_UP;
      let start = at + 1;
      at = endOfValue(words, start, quote);
      if (codes[at] !== quote) {
        at = this.escaped.afterValue(at, quote);
        if (at === GIVE_UP) return GIVE_UP;
        start = state.tree.addEscaped(start);
      }
      starts[node] = start;
      kinds[node] = ATTRIBUTE;
      names[node] = name.id;
      parents[node] = element;
      ends[node] = node + 1;
      stops[node++] = at++;
    } while (CLASSES[codes[at]] === IS_SPACE);
    this.attributesEnd = node;
    return at;
  }

  /** Documents repeat themselves, so the name that came in this place last time is tried first. */
  private elementNameAt(at: number, parent: SpelledName, closed: SpelledName | undefined): SpelledName | undefined {
    const guess = closed === undefined ? parent.firstChild : closed.nextSibling;
    if (guess !== undefined && this.spells(guess, at) && CLASSES[this.codes[at + guess.length]] !== IN_NAME)
      return guess;
    const name = this.nameAt(ELEMENT, at);
    if (closed === undefined) parent.firstChild = name;
    else closed.nextSibling = name;
    return name;
  }

  private attributeNameAt(at: number, previous: SpelledName): SpelledName | undefined {
    const guess = previous.nextAttribute;
    if (guess !== undefined && this.spells(guess, at) && this.codes[at + guess.length] === EQUALS) return guess;
    previous.nextAttribute = this.nameAt(ATTRIBUTE, at);
    return previous.nextAttribute;
  }

  /** Whether the text at `at` starts with `name`. */
  private spells(name: SpelledName, at: number): boolean {
    const { words } = this;
    if ((words.getInt32(at, true) & name.headMask) !== name.head) return false;
    // The rest is compared with an earlier place where the name stands. The last word may overlap the one before it.
    const last = name.length - 4;
    if (last > 0) {
      const { offset } = name;
      for (let index = 4; index < last; index += 4) {
        if (words.getInt32(at + index, true) !== words.getInt32(offset + index, true)) return false;
      }
      if (words.getInt32(at + last, true) !== words.getInt32(offset + last, true)) return false;
    }
    // Beyond ASCII, different characters can share a code.
    return name.isAscii || this.state.tree.text.startsWith(name.qname, at);
  }

  /** The name that starts at `at`, unless it is malformed or needs the general reader. */
  private nameAt(kind: number, at: number): SpelledName | undefined {
    const { codes } = this;
    let hash = kind;
    let end = at;
    for (let code = codes[end]; CLASSES[code] === IN_NAME; code = codes[++end]) hash = (hash * 31 + code) & 0xffff;
    const slot = hash % CACHE_SIZE;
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
      const spelling = spellingOf(qname);
      if (spelling === undefined) return undefined;
      name = names.add(kind, spelling);
    }
    if (name.declaresNamespace || qname === "xml:id") return undefined;
    name.offset = at;
    name.headMask = maskOfFirstBytes(name.length);
    name.head = this.words.getInt32(at, true) & name.headMask;
    this.cache[slot] = name;
    return name;
  }
}
