import { realPathOf } from "#platform";
import { isWithin } from "../base/disk/within.js";
import { XmlTransformError } from "../base/errors.js";
import { checkMachine, type Location, nameOfUrl } from "./locations.js";
import { allowsHost, type Policy } from "./policy.js";

const PACKAGE_FOLDER = /^.*[/\\]node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\.][^/\\]*/;

/** Package managers link packages into node_modules from anywhere, so such a link extends the allowed folder. */
function linkedPackage(file: string, policy: Policy): string[] {
  const folder = PACKAGE_FOLDER.exec(file)?.[0];
  return folder !== undefined && policy.paths.some((allowed) => isWithin(allowed, folder)) ? [folder] : [];
}

/** Gives the real path of a file that may be read, and throws for any other. */
export function checkPath(file: string, { name }: Location, policy: Policy): string {
  checkMachine(file, name, policy);
  const looksInside = policy.paths.some((allowed) => isWithin(allowed, file));
  const real = realPathOf(file);
  if (looksInside && real === file) return real;
  const folders = [...policy.paths, ...linkedPackage(file, policy)];
  if (folders.some((folder) => isWithin(realPathOf(folder), real))) return real;
  throw new XmlTransformError(
    "access-denied",
    looksInside
      ? `${name} is a link that leads outside root. If it may be read, add the link's target to allow.paths.`
      : `${name} lies outside root. Give a path relative to root or, if it may be read, add its folder to allow.paths.`,
  );
}

export function checkHost(url: URL, policy: Policy, redirectedFrom?: string): void {
  if (allowsHost(url, policy)) return;
  const what =
    redirectedFrom === undefined ? nameOfUrl(url) : `${redirectedFrom} redirects to ${nameOfUrl(url)}, which`;
  throw new XmlTransformError(
    "access-denied",
    url.protocol === "http:" || url.protocol === "https:"
      ? `${what} is on a host that may not be asked. If it may, add "${url.host}" to allow.hosts.`
      : `${what} is neither a local path nor an http or https URL. Supply it through the resolver option.`,
  );
}
