// Section 14.6 of Functions and Operators. The dynamic context does the reading, under the application's rules.
import { isWholeWindowsPath } from "../../../../base/disk/windows-paths.js";
import { excerpt, isMissing } from "../../../../base/errors.js";
import { andThen, attempt, type MaybePromise } from "../../../../base/pending.js";
import { codePointLabel, ILLEGAL_CHARACTER } from "../../../../xml/characters.js";
import type { DynamicContext, StaticContext } from "../context.js";
import { fail, isCatchable, withStandardCode } from "../values/errors.js";
import { checkSequenceLength, NodeItem } from "../values/items.js";
import { define, type FunctionTable, type Traits } from "./define.js";
import { parseUri } from "./uris.js";

function failingAs(code: string): (error: unknown) => never {
  return (error) => {
    throw withStandardCode(error, code);
  };
}

/** An outage says nothing of whether a resource exists, so it stays an error. */
function isAvailable(read: () => MaybePromise<unknown>): MaybePromise<boolean> {
  return attempt(
    () => andThen(read(), () => true),
    (error) => {
      if (isCatchable(error) && (error.code !== "not-found" || isMissing(error))) return false;
      throw error;
    },
  );
}

/** Nothing for text that is neither a URI nor a path. */
export function fragmentOf(href: string): string | undefined {
  return isWholeWindowsPath(href) ? "" : parseUri(href)?.fragment;
}

export function readDocument(dynamic: DynamicContext, context: StaticContext, href: string): MaybePromise<NodeItem> {
  if (fragmentOf(href) === undefined) fail("FODC0005", `${excerpt(href)} is not a URI.`);
  const tree = attempt(() => dynamic.loadDocument(href, context), failingAs("FODC0002"));
  return andThen(tree, (loaded) => new NodeItem(loaded, 0));
}

/** Any characters pass, since JSON may have those that XML lacks. */
export function readResource(
  dynamic: DynamicContext,
  context: StaticContext,
  href: string,
  encoding?: string,
): MaybePromise<string> {
  if (fragmentOf(href) !== "") fail("FOUT1170", `${excerpt(href)} is not a URI without a fragment.`);
  return attempt(
    () => dynamic.loadText(href, context, encoding),
    (error) => failingAs(isCatchable(error) && error.code === "xml-syntax" ? "FOUT1190" : "FOUT1170")(error),
  );
}

export function readText(
  dynamic: DynamicContext,
  context: StaticContext,
  href: string,
  encoding?: string,
): MaybePromise<string> {
  return andThen(readResource(dynamic, context, href, encoding), (text) => {
    const illegal = ILLEGAL_CHARACTER.exec(text)?.[0].charCodeAt(0);
    if (illegal === undefined) return text;
    return fail(
      "FOUT1190",
      `${excerpt(href)} holds the character ${codePointLabel(illegal)}, which XML does not allow.`,
    );
  });
}

function linesOf(text: string): string[] {
  const lines: string[] = [];
  for (const [, line] of text.matchAll(/(?!$)([^\r\n]*)(?:\r\n?|\n|$)/g)) checkSequenceLength(lines.push(line));
  return lines;
}

const OF_URI = ["dynamic", "static", "xs:string?"] as const;
const OF_TEXT = [...OF_URI, "xs:string"] as const;
const READS_TEXT: Traits = { least: 1, waits: true };

export const RESOURCE_FUNCTIONS: FunctionTable = {
  doc: define(
    OF_URI,
    "document-node()?",
    (dynamic, context, href) => (href === undefined ? undefined : readDocument(dynamic, context, href)),
    { waits: true },
  ),
  "doc-available": define(
    OF_URI,
    "xs:boolean",
    (dynamic, context, href) => href !== undefined && isAvailable(() => readDocument(dynamic, context, href)),
    { waits: true },
  ),
  "unparsed-text": define(
    OF_TEXT,
    "xs:string?",
    (dynamic, context, href, encoding) => (href === undefined ? undefined : readText(dynamic, context, href, encoding)),
    READS_TEXT,
  ),
  "unparsed-text-lines": define(
    OF_TEXT,
    "xs:string*",
    (dynamic, context, href, encoding) =>
      href === undefined ? [] : andThen(readText(dynamic, context, href, encoding), linesOf),
    READS_TEXT,
  ),
  "unparsed-text-available": define(
    OF_TEXT,
    "xs:boolean",
    (dynamic, context, href, encoding) =>
      href !== undefined && isAvailable(() => readText(dynamic, context, href, encoding)),
    READS_TEXT,
  ),
  // A server's environment holds its secrets, and the standard lets it stay hidden.
  "environment-variable": define(["xs:string"], "xs:string?", () => undefined),
  "available-environment-variables": define([], "xs:string*", () => []),
};
