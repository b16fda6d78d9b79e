// This folder works out what a page's C# or Visual Basic does, as far as that is setting up transforms. It runs nothing.
import type { ParseBlock } from "../../../scripts/csharp/syntax/parse.js";
import type { Syntax } from "../../../scripts/csharp/syntax/syntax.js";
import type { ScriptBlock } from "../../../scripts/script-blocks.js";
import { basicAsCSharp } from "./visual-basic.js";

export interface CodeText {
  readonly file: string;
  readonly text: string;
  /** The line on which `text` starts. */
  readonly line: number;
  readonly isBasic: boolean;
}

/** Something of the old site that is left to a person. */
export interface Todo {
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

/** Parsed code. That of Visual Basic is the same code in C#, line for line. */
export class Source {
  constructor(
    readonly written: CodeText,
    readonly root: Syntax,
  ) {}

  lineOf(node: Syntax): number {
    return this.written.line + this.root.text.slice(0, node.start).split("\n").length - 1;
  }

  /** The node's text, or in Visual Basic that of its first line. */
  textOf(node: Syntax): string {
    const { isBasic, text, line } = this.written;
    return isBasic ? (text.split("\n")[this.lineOf(node) - line] ?? "").trim() : node.text;
  }
}

export class CodeReader {
  private constructor(
    private readonly parseBlock: ParseBlock,
    private readonly readString: (literal: Syntax) => string,
  ) {}

  static async load(): Promise<CodeReader> {
    const { loadParser, textOfLiteral } = await import("../../../scripts/dot-net.js");
    return new CodeReader(await loadParser(), textOfLiteral);
  }

  /** The parser takes all code for the members of a class, so a file's stands between two empty ones. */
  file(file: string, text: string, isBasic: boolean = /\.vb$/i.test(file)): Source {
    const written = { file, text, line: 1, isBasic };
    const source = this.parse(written, "} ", "\nclass End {");
    // A file may also hold only members.
    const members = source.root.fault && this.members(written);
    return members && !members.root.fault ? members : source;
  }

  members(written: CodeText): Source {
    return this.parse(written, "", "");
  }

  /** As the body of a method. */
  statements(written: CodeText): Source {
    return this.parse(written, "void Block() { ", "\n}");
  }

  /** As the value that a method returns. */
  expression(written: CodeText): Source {
    const { isBasic, text } = written;
    return this.statements({ ...written, text: isBasic ? `Return ${text}` : `return ${text};` });
  }

  /** Of a string literal. */
  textOf(node: Syntax): string | undefined {
    try {
      return /^(?:verbatim_)?string_literal$/.test(node.type) ? this.readString(node) : undefined;
    } catch {
      // It has an escape that C# lacks.
      return undefined;
    }
  }

  private parse(written: CodeText, before: string, after: string): Source {
    const code = before + (written.isBasic ? basicAsCSharp(written.text) : written.text) + after;
    // The rest of a block only serves to place a stylesheet's errors.
    return new Source(written, this.parseBlock({ code } as ScriptBlock));
  }
}

/** The `c` of `a.b.c`, in lower case. */
export function lastName(node: Syntax): string {
  return (node.optional("name") ?? node).name.toLowerCase();
}

/** Of a call, of `new` or of an indexer. */
export function argumentsOf(node: Syntax): Syntax[] {
  const list = node.optional("arguments") ?? node.optional("subscript");
  return list?.all("argument").flatMap((argument) => argument.parts.at(-1) ?? []) ?? [];
}

export function nodesOf(root: Syntax, type: string): Syntax[] {
  return [...root.descendants()].filter((node) => node.type === type);
}
