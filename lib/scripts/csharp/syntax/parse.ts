// Parses a block with tree-sitter's C# grammar, as the members of a class.
import { readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";
import type * as TreeSitter from "@vscode/tree-sitter-wasm";
import type { Deadline } from "../../../base/deadline.js";
import { requireFrom } from "../../../base/disk/find-package.js";
import type { ScriptBlock } from "../../script-blocks.js";
import { withoutDirectives } from "./directives.js";
import { grammarFiles } from "./grammar-files.js";
import { escapesFor, type Insertion, repairsFor } from "./misreadings.js";
import { type ParsedText, Syntax } from "./syntax.js";

export type ParseBlock = (block: ScriptBlock, deadline?: Deadline) => Syntax;

const OPENING = "class Script {";
/** One misreading can hide the next, but real code needs two rounds at most. */
const MOST_REPAIR_ROUNDS = 20;

let loading: Promise<ParseBlock> | undefined;

function copyTree(cursor: TreeSitter.TreeCursor, parsed: ParsedText): Syntax {
  const ancestors: Syntax[] = [];
  for (;;) {
    const { nodeType, startIndex: start, endIndex: end } = cursor;
    // The parser makes up an empty node where one is missing.
    const type = start === end ? "MISSING" : nodeType;
    const isNamed = cursor.nodeIsNamed || type === "this" || type === "base";
    const node = new Syntax(type, cursor.currentFieldName, isNamed, start, end, parsed);
    if (type !== "comment") ancestors.at(-1)?.children.push(node);
    if (cursor.gotoFirstChild()) ancestors.push(node);
    else {
      let last = node;
      while (!cursor.gotoNextSibling()) {
        if (!cursor.gotoParent()) return last;
        last = ancestors.pop() as Syntax;
      }
    }
  }
}

function withInsertions({ block, text, offsetInBlock }: ParsedText, insertions: readonly Insertion[]): ParsedText {
  const pieces = insertions.map(([at, added], index) => text.slice(insertions[index - 1]?.[0] ?? 0, at) + added);
  const before = (offset: number): number =>
    insertions.reduce((rest, [at, added]) => (rest > at ? Math.max(at, rest - added.length) : rest), offset);
  return {
    block,
    text: pieces.join("") + text.slice(insertions.at(-1)?.[0]),
    offsetInBlock: (offset) => offsetInBlock(before(offset)),
  };
}

function parseOnce(parser: TreeSitter.Parser, parsed: ParsedText, deadline?: Deadline): Syntax {
  const tree = parser.parse(parsed.text, null, { progressCallback: () => deadline?.remainingMs === 0 });
  if (tree === null) {
    parser.reset();
    throw deadline?.timeoutError();
  }
  const cursor = tree.walk();
  try {
    return copyTree(cursor, parsed);
  } finally {
    cursor.delete();
    tree.delete();
  }
}

async function load(): Promise<ParseBlock> {
  const [script, ...binaries] = grammarFiles();
  const [wasmBinary, grammar] = binaries.map((file) =>
    brotliDecompressSync(readFileSync(/* turbopackIgnore: true */ file), { chunkSize: 1 << 20 }),
  );
  // `import()` would first scan the script for its exports, which takes longer than running it.
  const { Parser, Language }: typeof TreeSitter = requireFrom(script)(script);
  await Parser.init({ wasmBinary } as never);
  const parser = new Parser().setLanguage(await Language.load(grammar));

  return (block, deadline) => {
    let parsed: ParsedText = {
      block,
      text: `${OPENING}${withoutDirectives(block.code)}\n}`,
      offsetInBlock: (offset) => Math.max(0, offset - OPENING.length),
    };
    parsed = withInsertions(parsed, escapesFor(parsed.text));
    for (let round = 0; ; round++) {
      const root = parseOnce(parser, parsed, deadline);
      const repairs = repairsFor(root);
      // What is still misread then has a pointer, a pattern or a type in it that the translator refuses.
      if (repairs.length === 0 || round === MOST_REPAIR_ROUNDS) return root;
      parsed = withInsertions(parsed, repairs);
    }
  };
}

export function loadParser(): Promise<ParseBlock> {
  loading ??= load().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}
