import { digest, joinBytes, utf8Bytes } from "#platform";
import type { Deadline } from "../base/deadline.js";
import { missingError, XmlTransformError } from "../base/errors.js";
import { type Limits, limitError } from "../base/limits.js";
import { LruCache } from "../base/lru-cache.js";
import type { MaybePromise } from "../base/pending.js";
import type { XmlInput } from "../xml/read/read-xml.js";
import { checkHost } from "./access.js";
import { type Location, nameOfUrl } from "./locations.js";
import type { Policy } from "./policy.js";
import type { FetchOptions } from "./types.js";

export interface Fetched extends XmlInput {
  /** The response's ETag, and a digest of the headers that asked for it: another user may get other content. */
  readonly validator?: { readonly etag: string; readonly askedWith: string };
}

interface Reader {
  readonly policy: Policy;
  readonly limits: Limits;
  readonly deadline: Deadline;
  readonly fetchOptions: FetchOptions | undefined;
}

/** The redirects from one URL, and the Date header of the answer that they ended in. */
interface Route {
  readonly targets: readonly URL[];
  readonly date: string | null;
  readonly expiresAt: number;
}

/** Next's data cache keeps only answers with status 200, so the way to one is kept here, for as long as Next keeps that. */
const routes = new LruCache<Route>({ max: 1000 });

const MOST_REDIRECTS = 10;
const REDIRECTS: readonly number[] = [301, 302, 303, 307, 308];
const GONE: readonly number[] = [404, 410];
const NOT_MODIFIED = 304;
const OWN_HEADERS: Readonly<Record<string, string>> = {
  accept: "application/xml, text/xml, application/xslt+xml, */*;q=0.5",
  "user-agent": "next-xml-transform",
};

function headersWith(given: FetchOptions["headers"]): Headers {
  const headers = new Headers(given);
  for (const [name, value] of Object.entries(OWN_HEADERS)) if (!headers.has(name)) headers.set(name, value);
  return headers;
}

/** Next's data cache has the headers in its key and keeps no 304, so a conditional request would always miss it. */
function usesDataCache({ cache, next }: FetchOptions): boolean {
  return cache === "force-cache" || next?.revalidate === false || (next?.revalidate ?? 0) > 0;
}

/** A header arrives as one character for each byte. Browsers escape those bytes, and so read raw UTF-8 rightly. */
function redirectTarget(header: string, from: URL): URL {
  return new URL(
    header.replace(/[\x80-\xFF]/g, (byte: string): string => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`),
    from,
  );
}

function statusFailure(status: number, name: string): XmlTransformError {
  const isRefusal = status === 401 || status === 403;
  const advice = isRefusal ? "Send credentials in fetchOptions.headers." : "Check the URL and the server.";
  const reason = `${name} answered with status ${status}, not 200. ${advice}`;
  return GONE.includes(status) ? missingError(reason) : new XmlTransformError("not-found", reason);
}

async function readBody(response: Response, name: string, limits: Limits): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = response.body?.getReader();
  for (let next = await reader?.read(); next?.value !== undefined; next = await reader?.read()) {
    size += next.value.length;
    if (size > limits.maxInputBytes)
      throw limitError(`The response from ${name} is too large`, "maxInputBytes", limits);
    chunks.push(next.value);
  }
  return joinBytes(chunks);
}

function digestOfRequest(url: string, headers: Headers): MaybePromise<string> {
  return digest("SHA-256", utf8Bytes(JSON.stringify([url, ...headers])));
}

/** `knownTargets` are redirects that need not be asked for. They are checked like any other. */
async function follow(
  location: Location,
  reader: Reader,
  signal: AbortSignal,
  earlier: Fetched | undefined,
  knownTargets: readonly URL[] = [],
): Promise<{ fetched: Fetched } & Omit<Route, "expiresAt">> {
  const { policy, limits, fetchOptions = {} } = reader;
  const { cache, next } = fetchOptions;
  let url = new URL(location.url);
  let given = fetchOptions.headers ?? undefined;
  const targets: URL[] = [];
  const redirectTo = (target: URL): void => {
    if (target.origin !== url.origin) given = undefined;
    url = target;
    targets.push(target);
  };
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    checkHost(url, policy, redirects === 0 ? undefined : location.name);
    const name = nameOfUrl(url);
    if (url.username !== "" || url.password !== "") {
      const reason = `The URL of ${name} holds credentials. Send them in fetchOptions.headers.`;
      throw new XmlTransformError("access-denied", reason);
    }
    if (redirects < knownTargets.length) {
      redirectTo(knownTargets[redirects]);
      continue;
    }
    const headers = headersWith(given);
    const askedWith = await digestOfRequest(url.href, headers);
    const known = earlier?.validator?.askedWith === askedWith && !usesDataCache(fetchOptions) ? earlier : undefined;
    if (known?.validator !== undefined) {
      headers.set("if-none-match", known.validator.etag);
      // Otherwise fetch adds "no-cache", to which many servers send the whole body.
      if (!headers.has("cache-control")) headers.set("cache-control", "max-age=0");
    }
    const init = { redirect: "manual", signal, headers, ...(cache && { cache }), ...(next && { next: { ...next } }) };
    let response = await fetch(url, init as RequestInit);
    // A browser hides where a redirect leads. It can follow one itself, and refuse to leave the origin.
    if (response.type === "opaqueredirect") {
      response = await fetch(url, { ...(init as RequestInit), redirect: "follow", mode: "same-origin" });
      url = new URL(response.url);
    }
    const date = response.headers.get("date");
    if (response.status === NOT_MODIFIED && known !== undefined) return { fetched: known, targets, date };
    const header = response.headers.get("location");
    if (REDIRECTS.includes(response.status) && header !== null) {
      redirectTo(redirectTarget(header, url));
      continue;
    }
    if (!response.ok) throw statusFailure(response.status, name);
    const charset = /;\s*charset\s*=\s*"?([^\s";]+)/i.exec(response.headers.get("content-type") ?? "")?.[1];
    const etag = response.headers.get("etag");
    const validator = etag ? { etag, askedWith } : undefined;
    const fetched = { content: await readBody(response, name, limits), url: url.href, name, charset, validator };
    return { fetched, targets, date };
  }
  throw new XmlTransformError("not-found", `${location.name} redirects more than ${MOST_REDIRECTS} times.`);
}

async function fetchThroughRoute(
  location: Location,
  reader: Reader,
  signal: AbortSignal,
  earlier?: Fetched,
): Promise<Fetched> {
  const { fetchOptions = {} } = reader;
  if (!usesDataCache(fetchOptions)) return (await follow(location, reader, signal, earlier)).fetched;
  const key = await digestOfRequest(location.url, headersWith(fetchOptions.headers ?? undefined));
  const route = routes.get(key);
  if (route !== undefined && performance.now() < route.expiresAt) {
    const kept = await follow(location, reader, signal, earlier, route.targets).catch((error: unknown) => {
      if (!(error instanceof XmlTransformError || (error as Error | undefined)?.name === "TypeError")) throw error;
    });
    // Another date means that the answer was revalidated, and then the redirects are asked for again too.
    if (kept?.date === route.date) return kept.fetched;
  }
  const { fetched, targets, date } = await follow(location, reader, signal, earlier);
  const seconds = fetchOptions.next?.revalidate || Number.POSITIVE_INFINITY;
  if (targets.length > 0 || route !== undefined)
    routes.set(key, { targets, date, expiresAt: targets.length > 0 ? performance.now() + seconds * 1000 : 0 });
  return fetched;
}

/** With an `earlier` response, the server is asked whether that still holds. */
export async function readUrl(location: Location, reader: Reader, earlier?: Fetched): Promise<Fetched> {
  const requests = new AbortController();
  try {
    return await reader.deadline.race(fetchThroughRoute(location, reader, requests.signal, earlier));
  } catch (cause) {
    // Failures of the network are TypeErrors. Anything else is ours, or Next steering a render through its fetch.
    if ((cause as Error | undefined)?.name !== "TypeError") throw cause;
    const detail = ((cause as Error).cause ?? cause) as Error;
    const reason = `${location.name} could not be fetched (${detail.message}). Check the URL and the server.`;
    throw new XmlTransformError("not-found", reason, { cause });
  } finally {
    requests.abort();
  }
}
