// What a server control or a code block becomes goes through the HTML parser as a mark, so that the markup around it is
// read as a browser would have read it.
import { asText, type Computed, codeOf } from "../code/values.js";
import { quoted, templateText } from "../generated-code.js";
import type { JsxNode } from "./nodes.js";

export interface Hole {
  readonly nodes: readonly JsxNode[];
  /** Set if it is only text, and so can stand in an attribute. */
  readonly value?: Computed;
  /** As it was written. */
  readonly source: string;
  /** Reports that it cannot stand where it does, and gives the comment that says so. */
  refuse(): JsxNode;
}

export type Part = string | Hole;

/** A processing instruction is a comment to HTML, which may stand anywhere, and it does not end a comment around it. */
const MARK = /(?:<\?)?\uFDD2(\d+)\uFDD3(?:\?>)?/;

export class Holes {
  private readonly all: Hole[] = [];

  mark(hole: Hole, isInTag: boolean): string {
    const mark = `\uFDD2${this.all.push(hole) - 1}\uFDD3`;
    return isInTag ? mark : `<?${mark}?>`;
  }

  split(text: string): Part[] {
    return text
      .split(MARK)
      .flatMap((piece, index): Part[] => (index % 2 === 1 ? [this.all[Number(piece)] ?? ""] : piece ? [piece] : []));
  }

  /** The hole that a comment stands for. */
  inComment(data: string): Hole | undefined {
    const [, index] = /^\?\uFDD2(\d+)\uFDD3\?$/.exec(data) ?? [];
    return index === undefined ? undefined : this.all[Number(index)];
  }

  /**
   * For a place that takes only text. What cannot stand there goes to `comments`. Where the text `isCode`, that includes
   * whatever a visitor chooses.
   */
  textParts(text: string, comments: JsxNode[], isCode: boolean): (string | Computed)[] {
    return this.split(text).flatMap((part): (string | Computed)[] => {
      if (typeof part === "string") return [part];
      if (part.value !== undefined && !(isCode && part.value.reads.length > 0)) return [part.value];
      comments.push(...(part.nodes.every(({ is }) => is === "comment") ? part.nodes : [part.refuse()]));
      return [];
    });
  }
}

/** A string, or a template where it has values or several lines. */
export function codeOfParts(parts: readonly (string | Computed)[]): string {
  const [only = ""] = parts;
  if (parts.length <= 1 && typeof only !== "string") return codeOf(asText(only));
  if (parts.every((part) => typeof part === "string" && !part.includes("\n"))) return quoted(parts.join(""));
  return `\`${parts.map((part) => (typeof part === "string" ? templateText(part) : `\${${codeOf(part.mayBeMissing ? asText(part) : part)}}`)).join("")}\``;
}
