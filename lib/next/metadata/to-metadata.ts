import type { Metadata } from "next";
import { headOf, isHeadTag } from "../../react/page/head.js";
import { pageBaseOf } from "../../react/page/rebase-tags.js";
import { findTags } from "../../react/page/tags.js";
import type { Budget } from "../../xml/budget.js";

type Fields = Record<string, unknown>;

const MEDIA_LISTS: Readonly<Record<string, string>> = { image: "images", video: "videos", audio: "audio" };

function camelCase(name: string): string {
  return name.replace(/_(\w)/g, (_, letter: string): string => letter.toUpperCase());
}

/** Has only what the result has, so that the rest still comes from the layout. */
export function toMetadata(html: string, assetBase: string, budget: Budget): Metadata {
  const tags = findTags(html, isHeadTag, budget);
  const metadata: Metadata = {};
  const openGraph: Fields = {};
  for (const { key, value } of headOf(tags, pageBaseOf(tags, assetBase))) {
    if (value === "") continue;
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
      openGraph[MEDIA_LISTS[name]] = [...list, { url: value }];
    } else if (latest !== undefined) latest[camelCase(detail)] = value;
  } else if (detail === "alternate")
    openGraph.alternateLocale = [...((openGraph.alternateLocale ?? []) as string[]), value];
  else openGraph[camelCase(name)] ??= value;
}
