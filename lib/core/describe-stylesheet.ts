import { doctype } from "../output/prolog.js";
import { inlineLocation } from "../sources/locations.js";
import type { Session } from "../sources/session.js";
import { instructionName } from "../stylesheet/elements.js";
import { QName } from "../xml/names.js";
import { ELEMENT, type Tree } from "../xml/tree.js";
import type { PipelineResult } from "./pipeline.js";

/** What an embedded result does not say about the stylesheet that wrote it. */
export interface StylesheetFacts {
  readonly url: string;
  /** The doctype that puts a browser in the mode in which it would show the result alone, or "" for quirks mode. */
  readonly doctype: string;
}

const XHTML_NAMESPACE = "http://www.w3.org/1999/xhtml";

export function describeStylesheet({ modules }: PipelineResult, session: Session): StylesheetFacts {
  if (modules.length === 0) return { url: inlineLocation("transform", session.policy).url, doctype: "" };
  return { url: modules[0].source.url, doctype: doctypeOf(modules) };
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
  const [main] = modules;
  const isV3 = Number(main.attributeValue(main.documentElement(), "version")) >= 2;
  const version = setting("html-version") ?? setting("version");
  return doctype(
    { version, isV3, doctypePublic: setting("doctype-public"), doctypeSystem: setting("doctype-system") },
    "html",
    new QName("html"),
  );
}
