import { doctype } from "../output/prolog.js";
import { inlineLocation } from "../sources/locations.js";
import type { Session } from "../sources/session.js";
import { instructionName } from "../stylesheet/elements.js";
import { QName } from "../xml/names.js";
import { ELEMENT, type Tree } from "../xml/tree.js";
import { STYLESHEET_OPTIONS } from "./check-options.js";
import { stagesFor } from "./compile/stylesheets.js";
import { loadDocument } from "./load-document.js";
import type { TransformOptions } from "./types.js";

/** What an embedded result does not say about the stylesheet that wrote it. */
export interface StylesheetFacts {
  readonly url: string;
  /** The doctype that puts a browser in the mode in which it would show the result alone, or "" for quirks mode. */
  readonly doctype: string;
}

const XHTML_NAMESPACE = "http://www.w3.org/1999/xhtml";

/** Of the last stylesheet of a call that has run, and whose stylesheets are therefore in the cache. */
export async function describeStylesheet(options: TransformOptions, session: Session): Promise<StylesheetFacts> {
  const isGiven = STYLESHEET_OPTIONS.some((name) => options[name as keyof TransformOptions]);
  const stage = (await stagesFor(options, isGiven ? undefined : await loadDocument(options, session), session)).at(-1);
  if (stage === undefined) return { url: inlineLocation("transform", session.policy).url, doctype: "" };
  const { main, modules } = stage.executable;
  return { url: main.source.url, doctype: doctypeOf([main, ...modules]) };
}

function doctypeOf(modules: readonly Tree[]): string {
  const outputs = modules.flatMap((tree) =>
    tree
      .children(tree.documentElement())
      .filter((node) => tree.kinds[node] === ELEMENT && instructionName(tree, node) === "output")
      .filter((node) => tree.attributeValue(node, "name") === undefined)
      .reverse()
      .map((node) => ({ tree, node })),
  );
  const setting = (name: string): string | undefined =>
    outputs.map(({ tree, node }) => tree.attributeValue(node, name)).find((value) => value !== undefined);
  const method = setting("method")?.trim();
  const writesXhtml = (): boolean => modules.some(({ source }) => source.text.includes(XHTML_NAMESPACE));
  // XML has no quirks mode.
  if (method === undefined ? writesXhtml() : method !== "html") return "<!DOCTYPE html>";
  const version = setting("html-version") ?? setting("version");
  return doctype(
    { version, doctypePublic: setting("doctype-public"), doctypeSystem: setting("doctype-system") },
    "html",
    new QName("html"),
  );
}
