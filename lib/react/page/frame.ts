import type { Budget } from "../../xml/budget.js";
import type { FrameAccess } from "../browser/marks.js";
import { IN_FRAME_SOURCE } from "../browser/sources.js";
import { cleanUrl } from "../rebase-url.js";
import { names } from "../result-nodes.js";
import { headOf } from "./head.js";
import { baseTargetOf, pageBaseOf, rebaseTags, retarget } from "./rebase-tags.js";
import { findTags, writeTags } from "./tags.js";

export interface FrameOptions {
  readonly budget: Budget;
  readonly assetBase: string;
  /** What a route would send before the page, or "". */
  readonly doctype: string;
  readonly sandbox: string | undefined;
}

export interface FramedPage {
  readonly srcDoc: string;
  readonly title: string;
  readonly access: FrameAccess;
  readonly hasQuirks: boolean;
}

const FRAME_TAGS: ReadonlySet<string> = names("a area base form title");
const OWN_DOCTYPE = /^(?:\s|<!--(?:(?!-->).)*-->|<\?[^>]*>)*<!doctype[^>]*>/is;

/** Any other doctype, or none, may mean quirks mode or limited-quirks mode (HTML 13.2.6.4.1). */
const STANDARD_DOCTYPE = /<!doctype html\s*(?:>|system|public [^>]*strict)/i;

function accessOf(sandbox: string | undefined): FrameAccess {
  const tokens = sandbox?.toLowerCase().split(/\s+/);
  if (tokens === undefined || tokens.includes("allow-same-origin")) return "direct";
  return tokens.includes("allow-scripts") ? "messages" : "none";
}

export function framePage(html: string, { budget, assetBase, doctype, sandbox }: FrameOptions): FramedPage {
  const access = accessOf(sandbox);
  const tags = findTags(html, (name) => assetBase !== "" || FRAME_TAGS.has(name), budget);
  const base = tags.find((tag) => tag.name === "base" && tag.attributes.has("href"));
  if (base === undefined) rebaseTags(tags, assetBase);
  else base.set("href", pageBaseOf(tags, assetBase));
  const target = baseTargetOf(tags);
  retarget(tags, target === undefined || target === "_self" ? "_top" : target);
  if (access === "none") {
    // In `srcdoc`, `#id` starts from the outer page's URL. Where code of ours can reach, it takes the click instead.
    for (const link of tags.filter(({ name }) => name === "a" || name === "area")) {
      const href = cleanUrl(link.get("href") ?? "");
      if (href.startsWith("#")) link.set("href", `about:srcdoc${href}`);
    }
  }
  const page = writeTags(html, tags);
  const ownDoctype = OWN_DOCTYPE.exec(page.slice(0, 4096))?.[0] ?? "";
  const script = access === "messages" ? `<script src="${IN_FRAME_SOURCE}"></script>` : "";
  return {
    srcDoc: (ownDoctype || doctype) + script + page.slice(ownDoctype.length),
    title: headOf(tags, "").find(({ key }) => key === "title")?.value || "Document",
    access,
    hasQuirks: !STANDARD_DOCTYPE.test(ownDoctype || doctype),
  };
}
