import { pathOfUrl, statOf } from "#platform";
import { type ErrorLocation, excerpt, locationAt, placeError, XmlTransformError } from "../base/errors.js";
import { isRemote } from "../base/urls.js";
import { ELEMENT, PROCESSING_INSTRUCTION, type Tree } from "../xml/tree.js";
import { type Location, locateReference } from "./locations.js";
import type { Session } from "./session.js";

const PSEUDO_ATTRIBUTE = /([\w-]{1,32})\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const XSLT_TYPE = /^(?:text\/xsl|text\/xml|application\/xml|application\/xslt\+xml)\s*(?:;|$)/i;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function expandReferences(value: string): string {
  return value.replace(/&(?:(amp|lt|gt|quot|apos)|#(x[\da-fA-F]{1,5}|\d{1,6}));/g, (_, name?: string, code?: string) =>
    name === undefined ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name],
  );
}

/** The href of the first `<?xml-stylesheet?>` that names an XSLT stylesheet and is no alternate. */
export function stylesheetHref(tree: Tree): string | undefined {
  for (const node of tree.children(0)) {
    if (tree.kinds[node] === ELEMENT) break;
    if (tree.kinds[node] !== PROCESSING_INSTRUCTION || tree.name(node).local !== "xml-stylesheet") continue;
    const found = [...tree.value(node).matchAll(PSEUDO_ATTRIBUTE)];
    const { href, type, alternate } = Object.fromEntries(
      found.map(([, name, double, single]) => [name, expandReferences(double ?? single)]),
    );
    const isXslt = type === undefined ? /\.xslt?$/i.test(href ?? "") : XSLT_TYPE.test(type);
    if (href && isXslt && alternate !== "yes") return href;
  }
  return undefined;
}

function placeOfInstruction({ source }: Tree): ErrorLocation {
  return locationAt(source, Math.max(0, source.text.indexOf("<?xml-stylesheet")));
}

/** Gives a failure to find the stylesheet the line that names it. */
export function blameInstruction(error: unknown, tree: Tree): unknown {
  return error instanceof XmlTransformError ? placeError(error, placeOfInstruction(tree)) : error;
}

/** A link, or other letter case, is another name for the same file. */
function isSameResource({ url, path }: Location, documentUrl: string): boolean {
  if (path === undefined || !documentUrl.startsWith("file:")) return url === documentUrl;
  const [one, other] = [statOf(path), statOf(pathOfUrl(documentUrl))];
  return url === documentUrl || (one !== undefined && one.ino !== 0 && one.ino === other?.ino && one.dev === other.dev);
}

/**
 * A stylesheet is code, so only a document that is itself one of the application's files may pick a local one.
 * From here on, the session reads references as a browser would.
 */
export function locateInstruction(href: string, tree: Tree, session: Session): Location {
  const { url } = tree.source;
  if (href.startsWith("#")) {
    const reason = `The instruction names the embedded stylesheet ${excerpt(href)}. Move it to a file of its own.`;
    throw new XmlTransformError("not-found", reason);
  }
  const isLocalFile = url.startsWith("file:") && !/\/\((?:documentContent|data)\)$/.test(url);
  // On a web site, "/feed.xsl" starts at the public folder that the document is served from.
  const { rootUrl } = session.policy;
  session.enterSite(url.startsWith(`${rootUrl}public/`) ? `${rootUrl}public/` : rootUrl);
  const location = locateReference(href, url, session.policy);
  if (isSameResource(location, url)) {
    const reason = `The instruction names the document itself, and a document is not trusted as code. Move the stylesheet to a file of its own.`;
    throw new XmlTransformError("access-denied", reason);
  }
  if (isLocalFile || isRemote(location.url)) return location;
  throw new XmlTransformError(
    "access-denied",
    `A remote or inline document cannot choose the local stylesheet ${excerpt(href)}. Name it in transformSource.`,
  );
}
