import type { Budget } from "../../xml/budget.js";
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

function rebaseAttributes(tag: Tag, base: string, budget: Budget): void {
  for (const [name, [, value]] of tag.attributes) {
    if (URL_ATTRIBUTES.has(name) || (name === "data" && tag.name === "object")) tag.set(name, rebaseUrl(value, base));
    else if (name === "srcset" || name === "imagesrcset")
      tag.set(
        name,
        rebaseSrcset(value, base, () => budget.deadline.check()),
      );
    else if (name === "style") tag.set(name, rebaseCss(value, base, budget));
  }
}

export function rebaseTags(tags: readonly Tag[], base: string, budget: Budget): void {
  if (base === "") return;
  for (const tag of tags) {
    rebaseAttributes(tag, base, budget);
    if (tag.name === "style") tag.text = rebaseCss(tag.text, base, budget);
  }
}

/** Whether it is a form that loads a page. */
export function isSent(tag: Tag): boolean {
  return tag.name === "form" && tag.get("method")?.toLowerCase() !== "dialog";
}

/** Gives `target` to the links and forms that lead to another page and name no window of their own. */
export function retarget(tags: readonly Tag[], target: string): void {
  for (const tag of tags) {
    const isLink = tag.name === "a" || tag.name === "area";
    const url = isLink
      ? (tag.get("href") ?? tag.get("xlink:href"))
      : isSent(tag)
        ? (tag.get("action") ?? "")
        : undefined;
    if (url === undefined || (isLink && cleanUrl(url).startsWith("#")) || isScriptUrl(url)) continue;
    if (!tag.get("target") || (target === "_top" && tag.get("target") === "_self")) tag.set("target", target);
  }
}

export function baseTargetOf(tags: readonly Tag[]): string | undefined {
  return tags.find((tag) => tag.name === "base" && tag.get("target"))?.get("target");
}
