import { StringBuilder } from "../../base/string-builder.js";
import { TEXT, TEXT_NAME, type Tree } from "../tree.js";
import { NameTable, type SpelledName } from "./name-table.js";
import type { Scanner } from "./scanner.js";

/** The tree so far, and the elements that are open in it. */
export class ReadState {
  readonly names: NameTable;
  parent: number = 0;
  /** How many elements are open. The two arrays below are indexed by it, and may hold stale entries beyond. */
  depth: number = 0;
  readonly openNames: SpelledName[] = [];
  /** The document offset of each open element's "<". */
  readonly openOffsets: number[] = [];
  /** For each entity being read in content, the `depth` at which it began and must end. */
  readonly entityDepths: number[] = [];
  /** Equal namespace declarations under one scope share the scope that they make. */
  readonly scopesByDeclarations: Map<string, number> = new Map();
  /** The characters that default attributes have added. */
  defaulted: number = 0;
  /** Text that is not yet a node, because a reference or a CDATA section may continue it. */
  readonly pendingText: StringBuilder = new StringBuilder();
  private pendingOffset: number = 0;

  constructor(
    readonly scanner: Scanner,
    readonly tree: Tree,
  ) {
    this.names = new NameTable(tree, scanner.doctype);
  }

  /** `offset` is in the scanner's current text. */
  append(kind: number, name: number, parent: number, start: number, stop: number, offset: number): number {
    const { tree, scanner } = this;
    const node = tree.append(kind, name, parent, start, stop);
    if (tree.offsets !== undefined) tree.offsets[node] = scanner.documentOffset(offset);
    if (scanner.source !== scanner.document && parent === this.parent && tree.baseUrl(parent) !== scanner.source.url) {
      tree.entityUrls ??= new Map();
      tree.entityUrls.set(node, scanner.source.url);
    }
    return node;
  }

  addText(text: string, documentOffset: number): void {
    if (this.pendingText.isEmpty) this.pendingOffset = documentOffset;
    this.pendingText.add(text);
  }

  flushText(): void {
    if (this.pendingText.isEmpty) return;
    const { tree } = this;
    const node = tree.append(TEXT, TEXT_NAME, this.parent, tree.addValue(this.pendingText.take()), 0);
    if (tree.offsets !== undefined) tree.offsets[node] = this.pendingOffset;
  }
}
