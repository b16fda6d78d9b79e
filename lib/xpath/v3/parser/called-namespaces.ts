// Which functions an expression names, from its tokens alone: for choosing an engine, before any parser is loaded.
import type { NamespaceScope } from "../../../xml/names.js";
import { TokenReader } from "./tokens.js";

const FAULT: object = {};

function stop(): never {
  throw FAULT;
}

class CallFinder extends TokenReader {
  /** Reads to the end, or to a brace that closes nothing, and gives where that is. */
  findAll(found: string[]): number {
    for (let braces = 0; this.kind !== "end"; this.advance()) {
      if (this.isAt("{")) braces++;
      if (this.isAt("}") && braces-- === 0) break;
      const isCall = this.kind === "name" && (this.isFollowedBy("(") || this.isFollowedBy("#"));
      const uri = isCall ? this.nameOrWildcard("").uri : "";
      if (uri !== "") found.push(uri);
    }
    return this.start;
  }
}

/** It stops at a fault, which is the compiler's to report. */
export function functionNamespacesIn(source: string, namespaces: NamespaceScope, isTemplate: boolean): string[] {
  const found: string[] = [];
  const readFrom = (start: number): number => new CallFinder(source, namespaces, stop, start).findAll(found);
  try {
    if (!isTemplate) readFrom(0);
    for (let brace = isTemplate ? source.indexOf("{") : -1; brace !== -1; )
      brace = source.indexOf("{", source[brace + 1] === "{" ? brace + 2 : readFrom(brace + 1));
  } catch (thrown) {
    if (thrown !== FAULT) throw thrown;
  }
  return found;
}
