// Reads ordinary content, which is nearly all of most documents, without allocating. It reports no errors: at anything
// unusual it stops before the construct, and the general reader takes that one construct.
import { Buffer } from "node:buffer";
import { isQualified, NAME } from "./characters.js";
import type { Decoded } from "./decode.js";
import type { SpelledName } from "./name-table.js";
import type { ReadState } from "./read-state.js";
import * as kinds from "./tree.js";

// Constants of this module compile to immediate values, which imported ones do not.
const { ATTRIBUTE, ELEMENT, TEXT, TEXT_NAME } = kinds;
const QUOTE = 34;
const APOSTROPHE = 39;
const SLASH = 47;
const LESS_THAN = 60;
const EQUALS = 61;
const GREATER_THAN = 62;
const EXCLAMATION_MARK = 33;
const BRACKET = 91;

const IN_TEXT = 1;
const IN_VALUE = 2;
const IN_NAME = 4;
const IS_SPACE = 8;

const CLASSES: Uint8Array = Uint8Array.from({ length: 256 }, (_, code: number): number => {
  const character = String.fromCharCode(code);
  const isPlain = code >= 32 && !"<>&".includes(character);
  return (
    (isPlain || "\t\n".includes(character) ? IN_TEXT : 0) |
    (isPlain && !"\"'".includes(character) ? IN_VALUE : 0) |
    (/[\w:.\x80-\xFF-]/.test(character) ? IN_NAME : 0) |
    (" \t\n".includes(character) ? IS_SPACE : 0)
  );
});

const CACHE_SIZE = 256;
/** How far one run goes, so that the deadline is looked at in between. */
const STRIDE = 65_536;

/**
 * One byte for each UTF-16 unit of the text, which V8 scans much faster than a string. ASCII is itself, a character
 * that XML forbids stays below 32, and any other is 128 or more.
 */
export function byteCodes({ text, ascii }: Decoded): Uint8Array {
  const bytes = ascii ?? Buffer.from(text, "latin1");
  const codes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  const firstWide = ascii === undefined ? text.search(/[\u0100-\uFFFF]/) : -1;
  if (firstWide === -1) return codes;
  for (let index = firstWide; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x100) continue;
    if (unit < 0xd800 || (unit >= 0xe000 && unit < 0xfffe)) codes[index] |= 0x80;
    else if ((text.codePointAt(index) as number) < 0x10000) codes[index] = 0;
    else {
      codes[index++] |= 0x80;
      codes[index] |= 0x80;
    }
  }
  return codes;
}

export class FastLoop {
  /** Every scan stops at a "<", so none that starts before the last one needs to watch for the end of the text. */
  private readonly lastTag: number;
  /** Names by hash. A collision only costs a look-up in the name table, so crafted names cannot slow it much. */
  private readonly cache: (SpelledName | undefined)[] = new Array(CACHE_SIZE).fill(undefined);

  constructor(
    private readonly state: ReadState,
    private readonly codes: Uint8Array,
  ) {
    this.lastTag = state.tree.text.lastIndexOf("<");
  }

  /** Reads on from the scanner's position, which is inside the root element and not in an entity or in text. */
  run(): void {
    const { state, codes } = this;
    const { scanner, tree, openNames, openOffsets } = state;
    const { kinds, names, parents, ends, starts, stops } = tree;
    const classes = CLASSES;
    const room = kinds.length - 2;
    const { maxDepth } = scanner.options.limits;
    const stop = Math.min(this.lastTag, scanner.position + STRIDE);
    let { position } = scanner;
    let { size } = tree;
    let { parent, depth } = state;

    content: while (position < stop && size < room) {
      let at = position;
      let code = codes[at];
      if (code !== LESS_THAN) {
        while ((classes[code] & IN_TEXT) !== 0) code = codes[++at];
        if (code !== LESS_THAN || at === this.lastTag) break;
        if (codes[at + 1] === EXCLAMATION_MARK && codes[at + 2] === BRACKET) break;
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
        if (depth === 1 || !this.spells(open, ++at, openOffsets[depth - 1] + 1)) break;
        at += open.length;
        if (codes[at] !== GREATER_THAN) break;
        ends[parent] = size;
        parent = parents[parent];
        depth--;
        position = at + 1;
        continue;
      }

      const name = this.nameAt(ELEMENT, at);
      if (name === undefined || depth >= maxDepth) break;
      const scope = stops[parent];
      let next = size + 1;
      at += name.length;
      code = codes[at];
      while ((classes[code] & IS_SPACE) !== 0) {
        code = codes[++at];
        if ((classes[code] & IN_NAME) === 0) continue;
        const attribute = this.nameAt(ATTRIBUTE, at);
        if (attribute === undefined || next >= room) break content;
        if (attribute.scope !== scope && !state.names.resolve(attribute, scope)) break content;
        at += attribute.length;
        if (attribute.usage.tag === position || codes[at] !== EQUALS) break content;
        attribute.usage.tag = position;
        const quote = codes[++at];
        if (quote !== QUOTE && quote !== APOSTROPHE) break content;
        starts[next] = at + 1;
        do code = codes[++at];
        while ((classes[code] & IN_VALUE) !== 0 || (code === APOSTROPHE && quote === QUOTE));
        if (code !== quote) break content;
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
      size = next;
      position = at + 1;
    }

    scanner.step((position - scanner.position) >> 4);
    scanner.position = position;
    tree.size = size;
    state.parent = parent;
    state.depth = depth;
  }

  /** Whether the text at `at` starts with `name`, which is known to stand at `known`. */
  private spells(name: SpelledName, at: number, known: number): boolean {
    if (!name.isAscii) return this.state.tree.text.startsWith(name.qname, at);
    const { codes } = this;
    for (let index = 0; index < name.length; index++) {
      if (codes[at + index] !== codes[known + index]) return false;
    }
    return true;
  }

  /** The name that starts at `at`, unless it is malformed or needs the general reader. */
  private nameAt(kind: number, at: number): SpelledName | undefined {
    const { codes } = this;
    let hash = kind;
    let end = at;
    for (let code = codes[end]; (CLASSES[code] & IN_NAME) !== 0; code = codes[++end])
      hash = (hash * 31 + code) & 0xffff;
    const slot = hash & (CACHE_SIZE - 1);
    const name = this.cache[slot];
    const isHit =
      name !== undefined && name.length === end - at && name.kind === kind && this.spells(name, at, name.offset);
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
    if (name.attributeList !== undefined || name.declaresNamespace || qname === "xml:id") return undefined;
    name.offset = at;
    this.cache[slot] = name;
    return name;
  }
}
