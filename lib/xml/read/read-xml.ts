// Reads XML 1.0 with namespaces into a Tree. fast-loop.ts takes ordinary content, and the read-* files take all the rest
// and report every error. decode.ts turns bytes into text first, and ../dtd reads the DOCTYPE.
import { XmlTransformError } from "../../base/errors.js";
import { atOnce, type Steps } from "../../base/pacer.js";
import { giveBack } from "../../base/text/spare-bytes.js";
import { EQUALS, GREATER_THAN, LESS_THAN, SLASH } from "../characters.js";
import type { Doctype } from "../dtd/doctype.js";
import { readDoctype } from "../dtd/read-doctype.js";
import { Tree } from "../tree.js";
import { codesOfText } from "./byte-codes.js";
import { decodeInput } from "./decode.js";
import { FastLoop } from "./fast-loop.js";
import type { ReadOptions, XmlInput } from "./input.js";
import { explainNotXml } from "./not-xml.js";
import { readCommentOrInstruction, readContent } from "./read-content.js";
import { readDeclaration } from "./read-markup.js";
import { ReadState } from "./read-state.js";
import { readStartTag } from "./read-tags.js";
import { Scanner } from "./scanner.js";

export type { EntityKind, ReadOptions, XmlInput } from "./input.js";

const DECLARES_XML_11 = /^\s*<\?xml\s+version\s*=\s*["']1\.1["']/;
const SAMPLES = 64;
const SAMPLE_LENGTH = 128;
const SMALL_DOCUMENT = 65_536;
const DENSE_CHARACTERS_PER_NODE = 10;

/** Guesses the number of nodes a little too high: growing the columns would copy them and double their size. */
function estimateNodes(codes: Uint8Array): number {
  const { length } = codes;
  if (length < SMALL_DOCUMENT) return 16 + Math.ceil(length / DENSE_CHARACTERS_PER_NODE);
  let nodes = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const start = Math.floor((length / SAMPLES) * sample);
    for (let index = start; index < start + SAMPLE_LENGTH; index++) {
      const code = codes[index];
      const next = codes[index + 1];
      if (code === EQUALS || (code === LESS_THAN && next !== SLASH) || (code === GREATER_THAN && next !== LESS_THAN))
        nodes++;
    }
  }
  return 256 + Math.ceil(Math.min((nodes / (SAMPLES * SAMPLE_LENGTH)) * 1.15, 0.25) * length);
}

function skipMiscellany(state: ReadState): void {
  do {
    state.scanner.skipSpace();
    state.scanner.step();
  } while (readCommentOrInstruction(state));
}

function recordUnparsedEntities({ generalEntities }: Doctype, tree: Tree): void {
  for (const [name, { isUnparsed, externalId, baseUrl }] of generalEntities) {
    if (!isUnparsed || externalId === undefined) continue;
    const { systemId, publicId } = externalId;
    tree.entityPublicIds ??= new Map();
    tree.entityPublicIds.set(name, publicId ?? "");
    tree.unparsedEntities ??= new Map();
    tree.unparsedEntities.set(name, URL.canParse(systemId, baseUrl) ? new URL(systemId, baseUrl).href : systemId);
  }
}

/** XML 1.0, section 2.8. */
function readProlog(state: ReadState): void {
  const { scanner, tree } = state;
  // The standard forbids white space before the declaration, but templates and editors often leave some.
  scanner.skipSpace();
  if (scanner.atEnd) throw scanner.error("The document is empty. Expected a root element.");
  const { version = "1.0", standalone } = readDeclaration(scanner, "document");
  scanner.doctype.version = version;
  scanner.doctype.isStandalone = standalone === "yes";
  skipMiscellany(state);
  if (scanner.sees("<!DOCTYPE")) {
    readDoctype(scanner);
    recordUnparsedEntities(scanner.doctype, tree);
    skipMiscellany(state);
  }
  if (scanner.sees("<!"))
    throw scanner.error('Found "<!" but expected the root element, or one <!DOCTYPE in capitals.');
  if (!scanner.sees("<")) throw scanner.unexpected("the root element", "Remove any text that comes before it.");
}

function readEpilog(state: ReadState): void {
  const { scanner } = state;
  skipMiscellany(state);
  if (scanner.atEnd) return;
  if (scanner.sees("</")) throw scanner.error("Found an end tag after the root element has ended. Remove it.");
  throw scanner.unexpected(
    "the end of the document",
    "A document has one root element: wrap all of its content in one.",
  );
}

/** XML 1.1, section 2.11, has two more ways to end a line. */
function withLineEndsOfXml11(decoded: ReturnType<typeof decodeInput>): ReturnType<typeof decodeInput> {
  const { text } = decoded;
  return DECLARES_XML_11.test(text) ? { text: text.replace(/[\u0085\u2028]/g, "\n") } : decoded;
}

export function readXml(input: XmlInput, options: ReadOptions): Tree {
  return atOnce(readXmlInSteps(input, options));
}

/** Reads XML 1.0 with namespaces. Bytes, HTML's entities and `loadEntity` may make it throw `Pending`, so call it under `retrying`. */
export function* readXmlInSteps(input: XmlInput, options: ReadOptions): Steps<Tree> {
  const decoded = withLineEndsOfXml11(decodeInput(input));
  if (decoded.text.length > SMALL_DOCUMENT) yield;
  const source = { url: input.url, name: input.name, text: decoded.text };
  const { buffer, byteOffset, length } = decoded.codes ?? codesOfText(decoded.text);
  // Never a Buffer, so that the fast loop sees one type of array.
  const codes = new Uint8Array(buffer, byteOffset, length);
  const tree = new Tree(source, estimateNodes(codes));
  if (options.positions) tree.offsets = [0];
  const state = new ReadState(new Scanner(source, options), tree);
  try {
    readProlog(state);
    const fastLoop = new FastLoop(state, codes);
    readStartTag(state);
    while (!readContent(state, fastLoop)) yield;
    readEpilog(state);
  } catch (error) {
    throw error instanceof XmlTransformError ? explainNotXml(error, source.text) : error;
  } finally {
    giveBack(codes);
  }
  tree.close(0);
  return tree;
}
