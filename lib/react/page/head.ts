import { cleanUrl, rebaseUrl } from "../rebase-url.js";
import { hasRelation, type Tag } from "./tags.js";

/** A tag that Next's metadata can stand for. */
export interface HeadEntry {
  readonly tag: Tag;
  /** `title`, `description`, `canonical`, or an Open Graph property such as `og:title`. */
  readonly key: string;
  readonly value: string;
}

/** Next throws on any other type, so such a tag stays with the result. */
const TYPES =
  /^(?:website|article|book|profile|music\.(?:song|album|playlist|radio_station)|video\.(?:movie|episode|tv_show|other))$/;
const PROPERTIES =
  /^og:(?:title|description|url|site_name|determiner|locale(?::alternate)?|(?:image|video|audio)(?::(?:url|secure_url|type))?|(?:image|video):(?:width|height)|image:alt)$/;
const URL_KEYS = /^(?:canonical|og:(?:image|video|audio)|.*[:_]url)$/;

export function holdsUrl(key: string): boolean {
  return URL_KEYS.test(key);
}

export function isHeadTag(name: string): boolean {
  return name === "title" || name === "meta" || name === "link" || name === "base";
}

function entryOf(tag: Tag): [key: string, value: string] | undefined {
  if (tag.isForeign || tag.isInert) return undefined;
  if (tag.name === "title") return ["title", tag.text.replace(/[\t\n\f\r ]+/g, " ").trim()];
  if (hasRelation(tag, "canonical")) return ["canonical", tag.get("href") ?? ""];
  if (tag.name !== "meta") return undefined;
  const key = (tag.get("property") ?? tag.get("name") ?? "").toLowerCase();
  const value = tag.get("content") ?? "";
  const isKnown = key === "description" || PROPERTIES.test(key) || (key === "og:type" && TYPES.test(value));
  return isKnown ? [key, value] : undefined;
}

export function headOf(tags: readonly Tag[], base: string): HeadEntry[] {
  return tags.flatMap((tag): HeadEntry[] => {
    const [key, value] = entryOf(tag) ?? [];
    if (key === undefined || value === undefined) return [];
    if (!holdsUrl(key)) return [{ tag, key, value }];
    const url = cleanUrl(rebaseUrl(value, base));
    // Next throws on a URL that it cannot parse.
    return [{ tag, key, value: URL.canParse(url, "https://origin.invalid") ? url : "" }];
  });
}
