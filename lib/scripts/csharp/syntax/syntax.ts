import { invalid, type Place } from "../../dotnet/runtime/exceptions.js";
import { locateInBlock, type ScriptBlock } from "../../script-blocks.js";

/** The text that was parsed, which is not quite the block's: see parse.ts. */
export interface ParsedText {
  readonly block: ScriptBlock;
  readonly text: string;
  offsetInBlock(offset: number): number;
}

/** A node of tree-sitter's tree, copied out of WebAssembly's memory. Types and fields have the grammar's names. */
export class Syntax {
  readonly children: Syntax[] = [];

  constructor(
    readonly type: string,
    readonly fieldName: string | null,
    /** False for keywords and punctuation. */
    readonly isNamed: boolean,
    readonly start: number,
    readonly end: number,
    private readonly parsed: ParsedText,
  ) {}

  get text(): string {
    return this.parsed.text.slice(this.start, this.end);
  }

  /** Of an identifier, whose `@` only says that it is no keyword. */
  get name(): string {
    return this.text.replace(/^@/, "");
  }

  get parts(): Syntax[] {
    return this.children.filter(({ isNamed }) => isNamed);
  }

  get place(): Place {
    const { block, offsetInBlock } = this.parsed;
    const offset = offsetInBlock(this.start);
    return () => locateInBlock(block, offset);
  }

  optional(field: string): Syntax | undefined {
    return this.children.find(({ fieldName }) => fieldName === field);
  }

  field(field: string): Syntax {
    return this.optional(field) ?? invalid(`the ${field} is missing`);
  }

  child(type: string): Syntax | undefined {
    return this.children.find((child) => child.type === type);
  }

  all(type: string): Syntax[] {
    return this.children.filter((child) => child.type === type);
  }

  /** The child that follows a keyword or sign. */
  after(token: string): Syntax | undefined {
    const index = this.children.findIndex(({ type }) => type === token);
    return index < 0 ? undefined : this.children[index + 1];
  }

  hasModifier(...words: string[]): boolean {
    return this.children.some((child) => words.includes(child.type === "modifier" ? child.text : child.type));
  }

  /** Itself and all below it, in the order of the text. It does not recurse, since the tree may be very deep. */
  *descendants(): Iterable<Syntax> {
    for (const pending: Syntax[] = [this]; pending.length > 0; ) {
      const node = pending.pop() as Syntax;
      yield node;
      for (let index = node.children.length; index-- > 0; ) pending.push(node.children[index]);
    }
  }

  /** The first place in it that could not be parsed. */
  get fault(): Syntax | undefined {
    for (const node of this.descendants()) if (node.type === "ERROR" || node.type === "MISSING") return node;
    return undefined;
  }
}
