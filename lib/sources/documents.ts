import type { MaybePromise } from "../base/pending.js";
import { andThen } from "../base/pending.js";
import type { Tree } from "../xml/tree.js";
import { ResourceCache } from "./cache.js";
import { inlineLocation, type Location } from "./locations.js";
import { parse, readAndParse } from "./parse.js";
import type { Session } from "./session.js";
import type { Content } from "./types.js";

const LONGEST_CACHED_CONTENT = 1024 * 1024;
const SAMPLES = 32;

const documents = new ResourceCache<Tree>({ max: 256, maxSize: 128 * 1024 * 1024 }, (tree) => tree.byteSize);

/** Recent inline documents, by a sample of their characters. */
const sightings: string[] = new Array(31).fill("");

/**
 * Most inline documents are made for one request. Hashing and keeping those would cost a good part of reading them,
 * so a text is cached only once it has come back unchanged.
 */
function isRecurring(text: string): boolean {
  let sample = text.length;
  const stride = Math.ceil(text.length / SAMPLES);
  for (let index = 0; index < text.length; index += stride) sample = (sample * 33 + text.charCodeAt(index)) & 0xffffff;
  const slot = sample % sightings.length;
  if (sightings[slot] === text) return true;
  sightings[slot] = text;
  return false;
}

export function loadDocumentAt(location: Location, session: Session): MaybePromise<Tree> {
  return documents.get(location.url, "", session, (inputs) =>
    andThen(readAndParse(location, "document", session, inputs), (tree) => {
      tree.isResource = true;
      return tree;
    }),
  );
}

export function loadInlineDocument(content: Content, option: string, session: Session): MaybePromise<Tree> {
  session.checkSize(content, option);
  const { url, name } = inlineLocation(option, session.policy);
  const input = { url, name, content };
  if (
    session.needsOwnTree ||
    typeof content !== "string" ||
    content.length > LONGEST_CACHED_CONTENT ||
    !isRecurring(content)
  ) {
    return parse(input, "document", session, []);
  }
  return documents.get(content, option, session, (inputs) => parse(input, "document", session, inputs));
}
