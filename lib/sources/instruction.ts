import { pathOfUrl, statOf } from "#platform";
import { type ErrorLocation, excerpt, locationAt, placeError, XmlTransformError } from "../base/errors.js";
import { isRemote } from "../base/urls.js";
import type { Tree } from "../xml/tree.js";
import { type Location, locateReference } from "./locations.js";
import type { Session } from "./session.js";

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
