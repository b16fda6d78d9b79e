import { coloured } from "../../lib/output/highlight";

const KINDS = ["comment", "string", "keyword", "title", "number"];
const KEYWORDS =
  "as|async|await|class|const|default|else|export|extends|from|function|if|import|interface|let|new|return|type";
const TOKEN = new RegExp(
  [
    String.raw`(\/\/.*|\/\*[^]*?\*\/)`,
    String.raw`("(?:\\.|[^"\\\n])*"|\x60[^\x60]*\x60)`,
    String.raw`\b(${KEYWORDS})\b(?![=:])`,
    String.raw`\b([A-Z]\w*|\w+(?=\())`,
    String.raw`\b(\d[\d_.]*)`,
    String.raw`\w+|[&<>]`,
  ].join("|"),
  "g",
);

/** Enough for the site's own examples. It is no parser of TypeScript. */
export function highlightScript(code: string): string {
  return code.replace(TOKEN, (text: string, ...groups: unknown[]): string =>
    coloured(
      text,
      KINDS.find((_, index) => groups[index] !== undefined),
    ),
  );
}
