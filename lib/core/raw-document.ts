import { markupOf } from "../output/markup.js";
import { checkOptions } from "./check-options.js";
import { loadDocument } from "./documents.js";
import { stylesheetHref } from "./instruction.js";
import { locateSource } from "./locations.js";
import { Session } from "./session.js";
import type { Content, TransformOptions } from "./types.js";

export interface RawDocument {
  readonly bytes: Uint8Array;
  /** Set where the bytes' own declaration must not be trusted: they came with an HTTP charset, or as a string. */
  readonly charset?: string;
  readonly stylesheetHref: string | undefined;
}

/** The document as it was given, for a client that wants the XML itself. */
export async function readRawDocument(options: TransformOptions): Promise<RawDocument | undefined> {
  checkOptions(options);
  const session = new Session(options);
  const document = await loadDocument(options, session);
  if (document === undefined) return undefined;
  if (options.schemaSource) await (await import("./validate.js")).validate(document, options.schemaSource, session);
  const { tree, node } = document;
  const { content, charset }: { content: Content; charset?: string } = options.documentSource
    ? await session.read(locateSource(options.documentSource, session.policy))
    : { content: options.documentContent ?? markupOf(tree, node) };
  const encoded =
    typeof content === "string"
      ? { bytes: Buffer.from(content.trimStart()), charset: "UTF-8" }
      : { bytes: content, charset };
  return { ...encoded, stylesheetHref: stylesheetHref(tree) };
}
