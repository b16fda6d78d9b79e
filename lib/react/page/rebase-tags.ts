import { rebaseCss } from "../css/urls.js";
import { cleanUrl, isScriptUrl, rebaseSrcset, rebaseUrl } from "../rebase-url.js";
import { names } from "../result-nodes.js";
import type { Tag } from "./tags.js";

const URL_ATTRIBUTES: ReadonlySet<string> = names(
  "action background cite formaction href longdesc poster src xlink:href",
);

/** Where the page's relative URLs start: at its own `base` element (HTML 2.4.3), which starts from `assetBase`. */
export function pageBaseOf(tags: readonly Tag[], assetBase: string): string {
  const href = cleanUrl(tags.find((tag) => tag.name === "base" && tag.attributes.has("href"))?.get("href") ?? "");
  return href === "" || isScriptUrl(href) ? assetBase : rebaseUrl(href, assetBase);
}

export function rebaseAttributes(tag: Tag, base: string): void {
  for (const [name, [, value]] of tag.attributes) {
    if (URL_ATTRIBUTES.has(name) || (name === "data" && tag.name === "object")) tag.set(name, rebaseUrl(value, base));
    else if (name === "srcset" || name === "imagesrcset") tag.set(name, rebaseSrcset(value, base));
    else if (name === "style") tag.set(name, rebaseCss(value, base));
  }
}

export function rebaseTags(tags: readonly Tag[], base: string): void {
  if (base === "") return;
  for (const tag of tags) {
    rebaseAttributes(tag, base);
    if (tag.name === "style") tag.text = rebaseCss(tag.text, base);
  }
}

/** Gives `target` to the links and forms that lead to another page and name no window of their own. */
export function retarget(tags: readonly Tag[], target: string): void {
  for (const tag of tags) {
    const isLink = tag.name === "a" || tag.name === "area";
    const url = isLink
      ? (tag.get("href") ?? tag.get("xlink:href"))
      : tag.name === "form"
        ? tag.get("action")
        : undefined;
    if (url === undefined || cleanUrl(url).startsWith("#") || isScriptUrl(url)) continue;
    if (!tag.get("target") || (target === "_top" && tag.get("target") === "_self")) tag.set("target", target);
  }
}

export function baseTargetOf(tags: readonly Tag[]): string | undefined {
  return tags.find((tag) => tag.name === "base" && tag.get("target"))?.get("target");
}
