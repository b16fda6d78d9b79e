// What an expression refers to, for tools that look at a stylesheet without compiling it.

import type { StaticContext } from "../../../runtime/xpath/v3/context.js";
import { ANY_ITEM, ANY_ITEMS } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { CODEPOINTS } from "../../../runtime/xpath/v3/values/collations.js";
import { NamespaceScope, type QName } from "../../../xml/names.js";
import { evaluated, type Term } from "../terms/term.js";
import { Parser } from "./parser.js";
import type { Surroundings } from "./steps.js";
import { TokenReader } from "./tokens.js";

export interface NameUse {
  readonly name: QName;
  /** Where it starts in the source. */
  readonly index: number;
}

export interface Mentions {
  /** Without those that the expression binds itself. */
  readonly variables: readonly NameUse[];
  readonly calls: readonly (NameUse & { readonly arity: number })[];
  /** Where the expression ends: with the source, or at a brace that it did not open. */
  readonly end: number;
}

class Fault {
  constructor(readonly index: number) {}
}

function stopAt(_code: string, _reason: string, index: number): never {
  throw new Fault(index);
}

const UNKNOWN: Term = evaluated({ as: "any", code: "" }, ANY_ITEMS);

/** Bounds the work on text that is no expression at all. */
const MOST_FAULTS = 20;
const REST_OF_WORD = /^[\p{L}\d_.:-]+/u;

/**
 * Reads the expression or pattern at `start`, in any version of XPath. Reporting faults is the compiler's job, so
 * reading goes on after one. That also covers the little that only XPath 1.0 allows, such as `a = b = c`.
 */
export function findMentions(source: string, namespaces: NamespaceScope, start: number = 0): Mentions {
  const variables: NameUse[] = [];
  const calls: Mentions["calls"][number][] = [];
  const context: StaticContext = {
    namespaces: new NamespaceScope(namespaces, new Map([["", ""]])),
    baseUrl: "",
    ownUrl: "",
    collation: CODEPOINTS,
    decimalFormats: new Map(),
    isCompatible: false,
  };
  const surroundings: Surroundings = {
    context,
    focus: { item: ANY_ITEM },
    fail: stopAt,
    variable(name, index) {
      variables.push({ name, index });
      return UNKNOWN;
    },
    function(name, arity, index) {
      calls.push({ name, index, arity });
      return {
        parameters: Array.from({ length: Math.min(arity, 1000) }, () => ANY_ITEMS),
        result: ANY_ITEMS,
        call: () => UNKNOWN,
      };
    },
  };
  let from = start;
  for (let faults = 0; faults < MOST_FAULTS && from < source.length; faults++) {
    try {
      const parser = new Parser(source, surroundings, from);
      if (!parser.isAt("}")) parser.expression();
      from = parser.start;
    } catch (fault) {
      if (!(fault instanceof Fault)) throw fault;
      from = Math.max(fault.index, from);
    }
    if (source[from] === "}") break;
    if (source[from] !== "$" || faults > 0) from += REST_OF_WORD.exec(source.slice(from))?.[0].length ?? 1;
  }
  const end = source[from] === "}" ? from : source.length;
  return { variables, calls: calls.sort((a, b) => a.index - b.index), end };
}

class Blanker extends TokenReader {
  blanked: string = "";

  readAll(): void {
    for (; this.kind !== "end"; this.advance()) {
      const shown = this.kind === "string" ? `${"'".padEnd(this.end - this.start - 1)}'` : this.text;
      this.blanked = this.blanked.padEnd(this.start) + shown;
    }
  }
}

/** The expression with spaces in place of its comments and of the insides of its strings, up to any fault. */
export function withoutLiterals(source: string): string {
  let blanker: Blanker | undefined;
  try {
    blanker = new Blanker(source, new NamespaceScope(null, new Map()), stopAt);
    blanker.readAll();
  } catch (fault) {
    if (!(fault instanceof Fault)) throw fault;
  }
  return blanker?.blanked ?? "";
}
