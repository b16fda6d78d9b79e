"use client";

import useSWR, { type SWRConfiguration, type SWRResponse } from "swr";
import { ACCEPT_EMBEDDED } from "../lib/next/embedded-request.js";

export type QueryParams = Readonly<Record<string, string | number | boolean | Date | null | undefined>>;

/** Fetches the result of a `createXmlRoute` route. `data` is HTML, and stays while the next result loads. */
export function useXmlTransform(
  url: string | null,
  params: QueryParams = {},
  options: SWRConfiguration<string, Error> = {},
): SWRResponse<string, Error> {
  return useSWR<string, Error>(url === null ? null : withQuery(withBasePath(url), params), fetchHtml, {
    keepPreviousData: true,
    // SWR's own two seconds would swallow the ticks of a shorter interval.
    dedupingInterval: 0,
    ...options,
  });
}

/** Next has no public way to ask. Its bundlers write the value in here, as they do for `next/link`. */
function basePath(): string {
  try {
    return process.env.__NEXT_ROUTER_BASEPATH ?? "";
  } catch {
    // Outside Next, a browser has no `process`.
    return "";
  }
}

function withBasePath(url: string): string {
  const base = basePath();
  const hasBase = url.startsWith(base) && /^(?:[/?#]|$)/.test(url.slice(base.length));
  return /^\/(?!\/)/.test(url) && !hasBase ? base + url : url;
}

export function withQuery(url: string, params: QueryParams): string {
  const [, path, search] = /^([^?#]*)\??([^#]*)/.exec(url) as RegExpExecArray;
  const query = new URLSearchParams(search);
  for (const name of Object.keys(params).sort()) {
    const value = params[name];
    if (value !== null && value !== undefined)
      query.set(name, value instanceof Date ? value.toISOString() : `${value}`);
  }
  return query.toString() === "" ? path : `${path}?${query}`;
}

async function fetchHtml(url: string): Promise<string> {
  const response = await fetch(url, { headers: { accept: ACCEPT_EMBEDDED } });
  const { ok, status, headers } = response;
  if (!ok) throw Object.assign(new Error(`${url} answered with the status ${status}.`), { status });
  const type = headers.get("content-type") ?? "";
  const text = new TextDecoder(/charset="?([\w-]+)/i.exec(type)?.[1]).decode(await response.arrayBuffer());
  return /^text\/html\b/i.test(type) ? text : text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}
