// What `/x.xsl` and `//host/x.xsl` mean in files that were written to be served by a web site.

import { pathOfUrl, statOf } from "#platform";
import { isWithin } from "../base/disk/within.js";
import { allowsHost, type Policy } from "./policy.js";

const LOOPBACK = /^(?:localhost|127\.\d+\.\d+\.\d+|\[::1\])$/;

/** A file has no protocol to lend, so it is https, unless the rules or the host itself point to plain http. */
function withProtocol(href: string, policy: Policy): string {
  if (!URL.canParse(`https:${href}`)) return `https:${href}`;
  const [secure, plain] = [new URL(`https:${href}`), new URL(`http:${href}`)];
  const isPlain = allowsHost(plain, policy) && (LOOPBACK.test(plain.hostname) || !allowsHost(secure, policy));
  return (isPlain ? plain : secure).href;
}

/** Whether a URL names something on disk that lies within `root` or `allow.paths`. */
function isReadable(url: string, policy: Policy): boolean {
  try {
    const file = pathOfUrl(url);
    return policy.paths.some((allowed) => isWithin(allowed, file)) && statOf(file) !== undefined;
  } catch {
    return false;
  }
}

/** The URL for a reference in a local file that starts with a slash. */
export function siteReference(href: string, siteUrl: string, policy: Policy): string {
  if (href.startsWith("//")) return withProtocol(href, policy);
  // As on the web, ".." stops at the top.
  const { pathname } = new URL(href.replaceAll("\\", "/").replace(/^\/+/, "/"), "http://site");
  const [inSite, onDisk] = [siteUrl + pathname.slice(1), `file://${pathname}`];
  // A parameter may still hold the whole path of one of the application's files.
  return pathname !== "/" && !isReadable(inSite, policy) && isReadable(onDisk, policy) ? onDisk : inSite;
}

/** For a relative reference with more ".." than the site has folders. A readable file above the site comes first. */
export function stoppedAtSiteRoot(href: string, baseUrl: string, siteUrl: string, policy: Policy): string {
  if (!href.includes("..") || URL.canParse(href) || !baseUrl.startsWith(siteUrl) || !URL.canParse(href, baseUrl))
    return href;
  const above = new URL(href, baseUrl).href;
  const inSite = siteUrl + new URL(href, `http://site/${baseUrl.slice(siteUrl.length)}`).pathname.slice(1);
  return isReadable(inSite, policy) && !isReadable(above, policy) ? inSite : href;
}
