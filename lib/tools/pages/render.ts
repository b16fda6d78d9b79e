// This folder makes the HTML pages of the tools, the reference and check's report, with stylesheets of its own.
import { readFileSync } from "node:fs";
import { BATCH_TIMEOUT_MS } from "../../config/config.js";
import { compile, parseXml, transform } from "../../core/index.js";
import type { Markup } from "./markup.js";

export type PageRenderer = (params: Readonly<Record<string, string>>) => Promise<string>;

/** Renders pages of one document through a stylesheet of this folder. Each page carries its own styles. */
export async function pageRenderer(stylesheet: string, { xml }: Markup): Promise<PageRenderer> {
  const root = new URL(".", import.meta.url);
  const limits = { timeoutMs: BATCH_TIMEOUT_MS };
  const css = readFileSync(new URL("pages.css", root), "utf8");
  const compiled = await compile({ root, transformSource: stylesheet });
  const document = await parseXml({ documentContent: xml, limits });
  return async (params) =>
    (await transform({ document, transform: compiled, limits, params: { ...params, css } })).text;
}
