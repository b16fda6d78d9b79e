import { type DefaultTreeAdapterMap, defaultTreeAdapter, Parser, type DefaultTreeAdapterTypes as Tree } from "parse5";
import { boundedHtmlTree } from "../output/bounded-html-tree.js";
import type { Budget } from "../xml/budget.js";
import { CleanMarkup, contentOf, isWritten, TEXT_ONLY, type WrittenNode } from "./clean-markup.js";
import type { Policy } from "./policy.js";

type HtmlParser = Parser<DefaultTreeAdapterMap>;

const WHOLE_PAGE = /^(?:\s|<!--(?:(?!-->).)*-->|<\?[^>]*>)*<(?:!doctype|html|head|body)[\s>]/is;
const CHUNK_LENGTH = 32_768;

/**
 * Sanitizes HTML, and yields after each chunk. A parsed tree takes some fifty times the memory of its text, so the
 * parts that the parser has finished with are turned back into text as it goes.
 *
 * parse5's public functions take a whole text at once, so this uses its Parser class, which it marks as internal.
 * The test "gives the same result in chunks of any length" fails if an upgrade changes it.
 */
export function* sanitizeHtml(
  html: string,
  policy: Policy,
  budget: Budget,
  chunkLength: number = CHUNK_LENGTH,
): Generator<void, string> {
  const options = { treeAdapter: boundedHtmlTree(budget) };
  const isPage = WHOLE_PAGE.test(html.slice(0, 4096));
  const parser: HtmlParser = isPage ? new Parser(options) : Parser.getFragmentParser(null, options);
  const markup = new CleanMarkup(html, policy, budget);
  let start = 0;
  for (; start + chunkLength < html.length; start += chunkLength) {
    parser.tokenizer.write(html.slice(start, start + chunkLength), false);
    writeFinished(parser.document, unfinishedElements(parser), markup);
    yield;
  }
  parser.tokenizer.write(html.slice(start), true);
  return markup.of((isPage ? parser.document : parser.getFragment()).childNodes);
}

/** The elements that later tags can change: the open ones, `head` (HTML 13.2.6.4.6), and their ancestors. */
function unfinishedElements({ openElements, headElement }: HtmlParser): Set<Tree.Node> {
  const unfinished = new Set<Tree.Node>();
  for (const element of [...openElements.items.slice(0, openElements.stackTop + 1), headElement]) {
    let node: Tree.ParentNode | null = element;
    for (; node !== null && !unfinished.has(node); node = "parentNode" in node ? node.parentNode : null) {
      unfinished.add(node);
    }
  }
  return unfinished;
}

/** Puts one written node in the place of each run of finished nodes. */
function writeFinished(parent: Tree.ParentNode, unfinished: ReadonlySet<Tree.Node>, markup: CleanMarkup): void {
  const children: Tree.ChildNode[] = [];
  let run: Tree.ChildNode[] = [];
  const endRun = (): void => {
    if (run.length === 0) return;
    const node: WrittenNode = { nodeName: "#comment", data: "", parentNode: parent, written: markup.of(run) };
    children.push(node);
    run = [];
  };
  for (const child of parent.childNodes) {
    if (!unfinished.has(child) && !isWritten(child)) {
      run.push(child);
      continue;
    }
    endRun();
    children.push(child);
    if (defaultTreeAdapter.isElementNode(child) && !TEXT_ONLY.has(child.tagName)) {
      writeFinished(contentOf(child), unfinished, markup);
    }
  }
  endRun();
  parent.childNodes = children;
}
