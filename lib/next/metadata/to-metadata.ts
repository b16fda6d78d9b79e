import type { Metadata } from "next";
import { findTags } from "../../react/page/find-tags.js";
import { headOf, holdsUrl, isHeadTag } from "../../react/page/head.js";
import { pageBaseOf } from "../../react/page/rebase-tags.js";
import { leavesSite, rebaseUrl } from "../../react/rebase-url.js";
import type { Budget } from "../../xml/budget.js";
import type { WorkUnit } from "../request-policy.js";

type Fields = Record<string, unknown>;

const MEDIA_LISTS: Readonly<Record<string, string>> = { image: "images", video: "videos", audio: "audio" };

function camelCase(name: string): string {
  return name.replace(/_(\w)/g, (_, letter: string): string => letter.toUpperCase());
}

/** The path of the page that Next is rendering. A prerender has it only as its last cache tag. */
export function pathOf(unit: WorkUnit | undefined): string | undefined {
  const last = unit?.implicitTags?.tags?.findLast((name) => name !== "_N_T_/index");
  // A path that ends in `/page` is among the route's own tags already, and is not added again.
  const tag = last?.replace(/\/page\/page$/, "/page");
  // With parameters that are not known yet, the last tag is the route's pattern.
  return unit?.url?.pathname ?? /^_N_T_(\/[^[]*)$/.exec(tag ?? "")?.[1];
}

/**
 * Next joins whatever has no scheme to `metadataBase`, as if it were a file's path. So it gets a whole URL, or a path from
 * the site's root with nothing in it that joining would change.
 */
function forNext(url: string, pagePath: string | undefined): string {
  if (leavesSite(url)) return new URL(url, "https://origin.invalid").href;
  const path = pagePath === undefined ? url : /^[?#]/.test(url) ? pagePath + url : rebaseUrl(url, pagePath);
  return path
    .replace(/^[^?#]*/, (file) => file.replaceAll("\\", "/"))
    .replace(/[?#].*/s, (rest) => rest.replace(/\/(?=[/.])/g, "%2F"));
}

/** Has only what the result has, so that the rest still comes from the layout. */
export function toMetadata(html: string, assetBase: string, pagePath: string | undefined, budget: Budget): Metadata {
  const tags = findTags(html, isHeadTag, budget);
  const metadata: Metadata = {};
  const openGraph: Fields = {};
  for (const { key, value: written } of headOf(tags, pageBaseOf(tags, assetBase))) {
    if (written === "") continue;
    const value = holdsUrl(key) ? forNext(written, pagePath) : written;
    if (key === "title" || key === "description") metadata[key] ??= value;
    else if (key === "canonical") metadata.alternates ??= { canonical: value };
    else addProperty(openGraph, key, value);
  }
  return Object.keys(openGraph).length === 0 ? metadata : { ...metadata, openGraph };
}

/** In Open Graph, `og:image` starts an entry, and `og:image:width` describes the latest. */
function addProperty(openGraph: Fields, key: string, value: string): void {
  const [, name, detail] = key.split(":");
  if (name in MEDIA_LISTS) {
    const list = (openGraph[MEDIA_LISTS[name]] ?? []) as Fields[];
    const latest = list.at(-1);
    if (detail === undefined || (detail === "url" && latest?.url !== value)) {
      list.push({ url: value });
      openGraph[MEDIA_LISTS[name]] = list;
    } else if (latest !== undefined) latest[camelCase(detail)] = value;
  } else if (detail === "alternate") {
    openGraph.alternateLocale ??= [];
    (openGraph.alternateLocale as string[]).push(value);
  } else openGraph[camelCase(name)] ??= value;
}
