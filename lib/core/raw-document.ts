import { compiler } from "#compiler";
import { utf8Bytes } from "#platform";
import { markupOf } from "../output/markup.js";
import { locateSource } from "../sources/locations.js";
import { Session } from "../sources/session.js";
import type { Content } from "../sources/types.js";
import { stylesheetHref } from "../xml/stylesheet-instruction.js";
import { checkOptions } from "./check-options.js";
import { loadValidDocument } from "./load-document.js";
import type { OpenedDocument } from "./pipeline.js";
import type { TransformOptions } from "./types.js";

export interface RawDocument extends OpenedDocument {
  readonly bytes: Uint8Array;
  /** Set where the bytes' own declaration must not be trusted: they came with an HTTP charset, or as a string. */
  readonly charset?: string;
  readonly stylesheetHref: string | undefined;
}

/** The document as it was given, for a client that wants the XML itself. */
export async function readRawDocument(options: TransformOptions): Promise<RawDocument | undefined> {
  checkOptions(options);
  const session = new Session(options);
  const document = await loadValidDocument(options, session, compiler);
  if (document === undefined) return undefined;
  const { tree, node } = document;
  const { content, charset }: { content: Content; charset?: string } = options.documentSource
    ? await session.read(locateSource(options.documentSource, session.policy))
    : { content: options.documentContent ?? markupOf(tree, node) };
  const encoded =
    typeof content === "string"
      ? { bytes: utf8Bytes(content.trimStart()), charset: "UTF-8" }
      : { bytes: content, charset };
  return { ...encoded, stylesheetHref: stylesheetHref(tree), session, document };
}
