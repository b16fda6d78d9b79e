// Some of XSLT compiles an expression while it runs. A compiled module has a stand-in at each such place.
import { LruCache } from "../../base/lru-cache.js";
import type { TreeNode } from "../../xml/tree.js";
import type { StyleCompiler } from "./compiler.js";

const MOST_EXPRESSIONS_KEPT = 256;

/** What a place needs the compiler for. */
export interface CompilerUse {
  /** As a stylesheet writes it, such as "xsl:evaluate". */
  readonly what: string;
  readonly at: TreeNode;
}

const uses = new WeakMap<object, CompilerUse>();

export function compilerUseOf(value: object): CompilerUse | undefined {
  return uses.get(value);
}

/** Marks a function of the compiler's that generated code calls, with the run as the first argument. */
export function needingCompiler<Compile extends (run: never, ...args: never[]) => unknown>(
  use: CompilerUse,
  compile: Compile,
): Compile {
  uses.set(compile, use);
  return compile;
}

/** Code that calls such a function, which must be this place's own. */
export function callCompiler(
  { code, state }: StyleCompiler,
  what: string,
  compile: (run: never, ...args: never[]) => unknown,
  ...args: string[]
): string {
  return code.constant(code.apply(needingCompiler({ what, at: state.place }, compile), "run", ...args), "compiled");
}

/** Keeps what one place has made of the texts that it met last. */
export class CompiledTexts<Compiled> {
  private readonly recent: LruCache<Compiled> = new LruCache({ max: MOST_EXPRESSIONS_KEPT });

  get(text: string, compile: (text: string) => Compiled): Compiled {
    const known = this.recent.get(text);
    if (known !== undefined) return known;
    // V8 keeps a slice as a view of the whole string, which may be a large document. A copy lets that go.
    const copy = structuredClone(text);
    return this.recent.set(copy, compile(copy));
  }
}
