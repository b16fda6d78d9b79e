import { IS_WINDOWS, pathOfUrl, realPathOf, relativePath, resolvePath, urlOfPath } from "#platform";
import { isWholeWindowsPath, machineOf } from "../base/disk/windows-paths.js";
import { isWithin } from "../base/disk/within.js";
import { excerpt, XmlTransformError } from "../base/errors.js";
import { isRemote } from "../base/urls.js";
import type { Policy } from "./policy.js";
import { siteReference, stoppedAtSiteRoot } from "./site-references.js";
import type { Source } from "./types.js";

/** Where a resource is. Having one grants nothing: the rules apply when it is read. */
export interface Location {
  readonly url: string;
  /** What errors call it. */
  readonly name: string;
  /** Set for a local file. */
  readonly path?: string;
}

/** Two letters at least, so that a Windows drive is no scheme. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i;
const MOST_LOCATED = 256;
const LONGEST_KEPT = 1024;

export function locateFile(file: string, { root }: Policy): Location {
  const name = isWithin(root, file) ? relativePath(root, file) || "." : file;
  return { url: urlOfPath(file), name, path: file };
}

/** Leaves out credentials and the query, which may hold a token, since names end up in logs. */
export function nameOfUrl(url: URL): string {
  return isRemote(url.href) ? url.origin + url.pathname : url.href;
}

/** Merely to look for a file on a server, Windows connects to it and offers the user's credentials. */
export function checkMachine(file: string, name: string, { paths }: Policy): void {
  const machine = machineOf(file);
  if (machine === undefined) return;
  if (paths.some((allowed) => machineOf(allowed) === machine || machineOf(realPathOf(allowed)) === machine)) return;
  const reason = `${name} names another machine or a device. If it may be read, add its folder to allow.paths.`;
  throw new XmlTransformError("access-denied", reason);
}

function locateUrl(reference: string, base: string | undefined, policy: Policy): Location {
  if (isWholeWindowsPath(reference)) return locateFile(resolvePath(reference), policy);
  let url: URL;
  try {
    url = new URL(reference, base);
  } catch (cause) {
    throw new XmlTransformError("not-found", `Expected a path or URL, but found ${excerpt(reference)}.`, { cause });
  }
  url.hash = "";
  if (url.protocol !== "file:") return { url: url.href, name: nameOfUrl(url) };
  // On Windows a host is a server with shares, which is for `checkMachine` to refuse.
  if ((url.host !== "" && !IS_WINDOWS) || /%(?:2f|5c|00)/i.test(url.pathname)) {
    const reason = `${excerpt(reference)} names another machine, or has an encoded separator. Give a plain path within root.`;
    throw new XmlTransformError("access-denied", reason);
  }
  // A lone percent sign is part of the file's name.
  const escaped = url.href.replace(/%(?![\da-f]{2})/gi, "%25");
  try {
    return locateFile(resolvePath(pathOfUrl(escaped)), policy);
  } catch (cause) {
    throw new XmlTransformError("not-found", `${excerpt(reference)} is not a valid file URL.`, { cause });
  }
}

function remembered(key: string, { located }: Policy, locate: () => Location): Location {
  let location = located.get(key);
  if (location === undefined) {
    location = locate();
    if (located.size === MOST_LOCATED) located.clear();
    located.set(key, location);
  }
  return location;
}

/** For an option such as `documentSource`: a URL, or a path in which `%`, `#` and `?` mean nothing special. */
export function locateSource(source: Source, policy: Policy): Location {
  const text = typeof source === "string" ? source : source.href;
  return remembered(text, policy, () => {
    if (SCHEME.test(text)) return locateUrl(text, undefined, policy);
    return locateFile(resolvePath(policy.root, text.replaceAll("\\", "/").replace(/^~\/+/, "")), policy);
  });
}

/** For a URI reference in a document or stylesheet. */
export function locateReference(given: string, baseUrl: string, policy: Policy): Location {
  const locate = (): Location => locateAfresh(given, baseUrl, policy);
  // On a site, and on Windows, the answer may depend on what the disk holds.
  const isKept = policy.siteUrl === undefined && !IS_WINDOWS && given.length <= LONGEST_KEPT;
  // No source has a NUL, and no base URL.
  return isKept ? remembered(`${baseUrl}\0${given}`, policy, locate) : locate();
}

function locateAfresh(given: string, baseUrl: string, policy: Policy): Location {
  const href = policy.siteUrl === undefined ? given : stoppedAtSiteRoot(given, baseUrl, policy.siteUrl, policy);
  if (policy.siteUrl !== undefined && href.startsWith("/") && baseUrl.startsWith("file:"))
    return locateUrl(siteReference(href, policy.siteUrl, policy), undefined, policy);
  const fromRoot = /^~[/\\]/.test(href) && !isRemote(baseUrl);
  const location = fromRoot
    ? locateUrl(`./${href.slice(2)}`, policy.rootUrl, policy)
    : locateUrl(href, URL.canParse(baseUrl) ? baseUrl : policy.rootUrl, policy);
  if (location.path !== undefined && isRemote(baseUrl)) {
    const reason = `A remote resource refers to the local file ${excerpt(href)}. It may only refer to URLs under allow.hosts.`;
    throw new XmlTransformError("access-denied", reason);
  }
  if (location.path !== undefined) checkMachine(location.path, location.name, policy);
  return location;
}

/** Content given in an option counts as a file in `root` that is named after the option. */
export function inlineLocation(option: string, policy: Policy): Location {
  return { url: `${policy.rootUrl}(${option})`, name: option };
}
